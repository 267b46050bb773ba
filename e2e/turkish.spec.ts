import { expectNoEnglish } from "./support/english-words";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

async function openAs(signInAs, app, role, { page: locale, browser }) {
  const page = await signInAs(role, { locale: browser });
  await page.context().addCookies([{ name: "refund-desk.locale", value: locale, url: app.url }]);
  return page;
}
const TURKISH = { page: "tr", browser: "en-US" };

test("a Turkish page takes Turkish dates in an American browser", async ({ app, signInAs }) => {
  const payment = await app.addPayment({ paidAt: "2026-06-01T09:00:00.000Z", amount: 100_00 });
  const page = await openAs(signInAs, app, "support", TURKISH);
  await page.goto("/payments?to=2026-07-02");
  const [from, to] = [page.getByLabel("Başlangıç tarihi"), page.getByLabel("Bitiş tarihi")];
  await expect(to).toHaveValue("02.07.2026");
  await from.pressSequentially("1/6/26");
  await from.press("Enter");
  await expect(from).toHaveValue("01.06.2026");
  await expect(page).toHaveURL(/from=2026-06-01/);

  await page.getByRole("button", { name: "Takvim" }).first().click();
  await expect(page.getByRole("button", { name: "1 Haziran 2026", exact: true })).toBeFocused();
  await expectAccessible(page, ["light"]);
  await screenshot(page, "calendar");
  for (const key of ["ArrowLeft", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await expect(from).toHaveValue("24.05.2026");
  await expect(page).toHaveURL(/from=2026-05-24/);
  await page.getByRole("button", { name: "Filtreleri temizle" }).click();
  await expect(from).toHaveValue("");

  await page.goto(`/payments/${payment.id}`);
  await page.getByRole("button", { name: "İade et", exact: true }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("textbox", { name: "Tutar" }).fill("12,50 TL");
  await dialog.getByLabel("Neden").selectOption("returned");
  const returned = dialog.getByLabel("Ürün iade tarihi");
  await returned.fill("31.02");
  await dialog.getByRole("button", { name: /₺12,50/ }).press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("Takvimde böyle bir gün yok");
  await expect(returned).toBeFocused();
  await expectNoEnglish(page);
  await screenshot(page, "date-error");

  // Escape closes the calendar and leaves the dialog.
  await dialog.getByRole("button", { name: "Takvim" }).click();
  await expect(page.getByRole("button", { name: "15 Haziran 2026" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(dialog.getByRole("button", { name: "Takvim" })).toBeFocused();
  await dialog.getByRole("button", { name: "Takvim" }).click();
  await page.getByRole("button", { name: "10 Haziran 2026" }).click();
  await expect(returned).toHaveValue("10.06.2026");
  await returned.fill("5.6");
  await returned.press("Enter");
  await expect(dialog).toHaveCount(0);
  const refunds = await app.desk.db.read.refund.findMany();
  expect(refunds.map(({ returnedAt }) => returnedAt)).toEqual([new Date("2026-06-05T00:00:00+03:00")]);
});

test("an English page shows English dates and ₺ in a Turkish browser", async ({ app, signInAs }) => {
  await app.addPayment({ amount: 2614_50 });
  const page = await openAs(signInAs, app, "support", { page: "en", browser: "tr-TR" });
  await page.goto("/payments?from=2026-06-01");
  await expect(page.getByLabel("From date")).toHaveValue("1 Jun 2026");
  await expect(page.getByRole("table")).toContainText("₺2,614.50");
  await page.getByRole("button", { name: "Calendar" }).first().click();
  await expect(page.getByRole("dialog")).toContainText("June 2026");
});

test("the sandbox bank's failures and the error page are in Turkish", async ({
  app,
  signInAs,
  browserErrors,
}) => {
  const refundOn = async (lastFour) =>
    app.request({ payment: (await app.addPayment({ lastFour })).id, full: true });
  const [declined, lost] = [await refundOn("0002"), await refundOn("0341")];
  await app.worker.drain();
  const page = await openAs(signInAs, app, "finance", TURKISH);
  for (const [path, words] of [
    [`/refunds/${declined.id}`, "Kartın bankası iadeyi reddetti."],
    [`/refunds/${lost.id}`, "Test bankası yanıt vermedi."],
    ["/refunds", "Kartın bankası iadeyi reddetti."],
  ]) {
    await page.goto(path);
    await expect(page.getByRole("main")).toContainText(words);
    await expectNoEnglish(page);
  }
  browserErrors.allow(/404/);
  await page.goto("/guides/yok");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Sayfa bulunamadı");
  await expectNoEnglish(page);
});

test("the palette finds pages by everyday words, and the menu has the role's guides", async ({
  app,
  signInAs,
}) => {
  const page = await openAs(signInAs, app, "finance", TURKISH);
  await page.goto("/refunds");
  await page.keyboard.press("Control+k");
  await page.getByRole("dialog").getByRole("combobox").fill("rapor");
  await expect(page.getByRole("dialog").getByRole("option")).toHaveText(["Genel bakış", "Ay sonu"]);
  await page.getByRole("dialog").getByRole("combobox").fill("mutabakat");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/files/daily");

  await page.getByRole("button", { name: /Hesap menüsü/ }).click();
  await page.getByRole("link", { name: "Finans kılavuzu" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("İadeleri onaylama");
  await expectNoEnglish(page);
  await screenshot(page, "guide");

  const support = await signInAs("support");
  await support.goto("/guides/support");
  await expect(support.getByRole("heading", { level: 1 })).toHaveText("Requesting and following refunds");
  await support.getByRole("button", { name: /Sample Support/ }).click();
  await expect(support.getByRole("link", { name: / guide$/ })).toHaveText(["Support guide"]);
});

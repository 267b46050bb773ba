import type { TestDesk } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

async function sell(app: TestDesk) {
  const payment = await app.addPayment({
    orderId: "INV-1",
    amount: 50_00,
    customer: { name: "İSMAİL IŞIK", email: "buyer@example.com" },
    items: [
      { reference: "kettle", name: "Kettle", quantity: 1, amount: 40_00 },
      { reference: "mug", name: "Mug", quantity: 1, amount: 10_00 },
    ],
  });
  for (let order = 10; order < 17; order += 1) await app.addPayment({ orderId: `INV-${order}` });
  return payment;
}

test("support finds a payment by a Turkish name and refunds one item", async ({ app, signInAs }) => {
  const { id } = await sell(app);
  const page = await signInAs("support");
  await page.goto("/");
  // The palette's code is held back until every key has been pressed.
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/_next/static/**", (route) => released.then(() => route.continue()));
  await page.keyboard.press("Control+k");
  await page.keyboard.type("isik");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  release();
  await expect(page).toHaveURL(`/payments/${id}`);

  await page.getByRole("button", { name: "Refund", exact: true }).click();
  await page.getByRole("checkbox", { name: "Mug" }).check();
  await page.getByLabel("Reason").selectOption("damaged");
  await page.getByRole("button", { name: /₺10.00/ }).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(await app.payment(id)).toMatchObject({
    reserved: 10_00,
    items: [{ reserved: 0 }, { reserved: 10_00 }],
  });
});

test("the best match leads, and the rest are in the list", async ({ app, signInAs }) => {
  const { id } = await sell(app);
  await app.request({ actor: app.users.support, payment: id, amount: 6_95 });
  const page = await signInAs("viewer");
  await page.goto("/audit");
  const box = page.getByRole("combobox", { name: "Search or jump to…" });
  const chosen = page.getByRole("dialog").getByRole("option", { selected: true });
  await page.getByRole("search").getByRole("textbox").click();
  await box.fill("inv");
  await expect(chosen).toContainText("INV-16");
  await box.fill("inv-1");
  await expect(chosen).toContainText("İSMAİL IŞIK");
  await expectAccessible(page);
  await screenshot(page, "palette");
  await page.getByRole("option", { name: "All matching payments" }).click();
  await expect(page.getByRole("row", { name: /INV-1/ })).toHaveCount(8);

  await page.keyboard.press("/");
  await box.fill("no such thing");
  await expect(page.getByText("Nothing matches “no such thing”")).toBeVisible();
  await expectAccessible(page);
  await box.fill("r-10001");
  await expect(chosen).toContainText("R-10001");
  await page.keyboard.press("ArrowDown");
  await expect(chosen).toContainText("INV-1 · İSMAİL IŞIK");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/refunds/R-10001");
});

test("it jumps to the pages that a role may open, and gives the focus back", async ({ signInAs }) => {
  const page = await signInAs("finance", { locale: "tr-TR" });
  await page.goto("/");
  const link = page.getByRole("link", { name: "Geciken" });
  await link.focus();
  await page.keyboard.press("Meta+k");
  await page.keyboard.type("onay");
  await expect(page.getByRole("dialog").getByRole("option")).toHaveText(["Onaylar"]);
  await page.keyboard.press("Escape");
  await expect(link).toBeFocused();
  await page.keyboard.press("Meta+k");
  await page.keyboard.type("ODEME");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/payments");
});

import { line } from "@/tests/support/payment-life";
import { button } from "./support/files";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";

test("finance adds rates while a refund is open, and the refunds show their KDV", async ({
  app,
  signInAs,
}) => {
  const { id } = await app.addPayment({
    amount: 260_00,
    shipping: 30_00,
    items: [line("A", 120_00), line("B", 110_00)],
  });
  await app.request({ payment: id, amount: 130_00 });
  await app.worker.drain();
  await app.request({ actor: app.users.support, payment: id, amount: 10_00 });
  const page = await signInAs("finance");
  await page.goto(`/payments/${id}`);
  await button(page, "Correct").click();
  const dialog = page.getByRole("dialog");
  const rates = dialog.getByLabel("KDV (%)", { exact: true });
  await expect(dialog.getByLabel("Line total").first()).toBeDisabled();
  await rates.first().fill("%20");
  await rates.last().fill("110");
  await dialog.getByLabel("Reason").fill("The rates were missing");
  await dialog.locator("[type=submit]").click();
  await expect(dialog).toContainText("Enter 0 to 100");
  await screenshot(page, "tax-form");
  await rates.last().fill("10,00");
  await dialog.locator("[type=submit]").click();
  await expect(page.getByText("20% KDV included")).toBeVisible();
  await screenshot(page, "tax-payment");

  for (const path of ["/refunds/R-10001", "/refunds/R-10001/confirmation"]) {
    await page.goto(path);
    await expect(page.getByRole("table", { name: "KDV included in the refund" }).getByRole("row")).toHaveText(
      [/KDV rate/, "10%₺50.00₺5.00₺55.00", "20%₺50.00₺10.00₺60.00", "Not known––₺15.00"],
    );
    await screenshot(page, `tax-${path.split("/").at(-1)}`);
  }
  await expectAccessible(page, ["light"]);
  const csv = await (await page.request.get("/api/dashboard/exports/refunds.csv")).text();
  expect(csv).toContain(",100.00,15.00,15.00,");
});

test("lists add up all that their filters match, also for last month", async ({ app, signInAs }) => {
  await app.addPayment({ paidAt: "2026-05-31T20:30:00Z", amount: 40_00 });
  await app.addPayment({ paidAt: "2026-05-31T21:30:00Z", currency: "EUR" });
  await app.request({ payment: (await app.addPayment()).id, amount: 25_00 });
  const page = await signInAs("viewer");
  await page.goto("/payments");
  const totals = page.getByRole("group", { name: "Totals of all pages" }).locator("p");
  await expect(totals).toHaveText(["2 payments · ₺140.00", "1 payment · €100.00"]);
  await screenshot(page, "totals-payments");
  await page.getByLabel("Period").selectOption("Last month");
  await expect(page).toHaveURL(/from=2026-05-01&to=2026-05-31/);
  await expect(totals).toHaveText(["1 payment · ₺40.00"]);
  await page.goto("/refunds");
  await page.getByLabel("Period").selectOption("This month");
  await expect(totals).toHaveText(["1 refund · ₺25.00"]);
  await screenshot(page, "totals-refunds");

  const turkish = await signInAs("finance", { viewport: PHONE, locale: "tr" });
  await turkish.goto("/payments");
  await expect(turkish.getByText("2 ödeme")).toBeVisible();
  await screenshot(turkish, "totals-tr");
});

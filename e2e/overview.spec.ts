import { DAY_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, ready, screenshot, test } from "./support/fixtures";

/** 1,000.00 sold on 14 June; 30.00 refunded on the 15th and 70.00 on the 16th; 5.00 awaits approval. */
async function trade(app: TestDesk) {
  const payment = (await app.addPayment({ amount: 1000_00 })).id;
  await app.addPayment({ currency: "EUR", amount: 40_00 });
  const actor = app.users.support;
  const { id: refundId } = await app.request({ actor, payment, amount: 30_00, reason: "damaged" });
  await app.pass(20 * MINUTE_MS);
  await approveRefund(app.desk, { actor: app.users.finance, refundId });
  await app.worker.drain();
  await app.pass(DAY_MS);
  await app.request({ payment, amount: 70_00, reason: "returned" });
  await app.worker.drain();
  await app.request({ actor, payment, amount: 5_00 });
}

test("the overview's figures lead to the rows behind them", async ({ app, signInAs, browserErrors }) => {
  await trade(app);
  const page = await signInAs("finance");
  await page.goto("/?currency=TRY");
  const tile = (name: string) =>
    page.getByRole("main").getByRole("listitem").filter({ hasText: name }).first();
  await expect(tile("Awaiting approval")).toContainText(/1₺5.00/);
  await expect(tile("Refunded")).toContainText(/₺100.00/);
  await expect(tile("Refund rate")).toContainText("10%");
  await expect(tile("Average time to approval")).toContainText("20 min");
  const bars = page.locator(".recharts-bar-rectangle path");
  await expect(bars).toHaveCount(2);
  await bars.first().hover();
  await expect(page.locator(".recharts-tooltip-wrapper")).toContainText(/15 Jun₺30.00/);
  await expectAccessible(page);
  await screenshot(page, "overview");

  const expectOnly = async (refund: string) => {
    await expect(page.getByRole("row", { name: /R-1000/ })).toHaveText([new RegExp(refund)]);
    await page.goBack();
  };
  await bars.first().click();
  await expectOnly("R-10001");
  await page.getByRole("link", { name: "Goods returned" }).click();
  await expectOnly("R-10002");
  await page.getByRole("radio", { name: "Table" }).check();
  await page.getByRole("link", { name: "16 Jun" }).press("Enter");
  await expectOnly("R-10002");

  await page.getByLabel("Currency").selectOption("EUR");
  await expect(page).toHaveURL(/currency=EUR/);
  await page.reload();
  await expect(page.getByText("€40.00")).toBeVisible();
  browserErrors.allow(/status of 400/);
  await page.getByLabel("From date").fill("2026-07-01");
  await expect(page.getByText("The period must not end before it starts.")).toBeVisible();
});

test("live data comes first, and sandbox data is a choice away", async ({ app, signInAs }) => {
  await trade(app);
  await app.addPayment({ partner: await app.addPartner({ sandbox: false }), amount: 2_614_50 });
  const page = await signInAs("viewer", { locale: "tr-TR" });
  await page.goto("/?period=12m");
  const figures = page.getByRole("region", { name: "Özet" });
  await expect(figures).toContainText("₺2.614,50");
  await expect(figures).not.toContainText("₺100,00");
  await page.getByRole("radio", { name: "Test" }).click();
  await expect(page.getByRole("complementary", { name: "Test modu" })).toBeVisible();
  await ready(page);
  await page.getByLabel("Para birimi").selectOption("TRY");
  await expect(figures).toContainText("₺100,00");
  await expect(page.locator(".recharts-bar-rectangle path")).toHaveCount(1);
  await screenshot(page, "overview-tr");
});

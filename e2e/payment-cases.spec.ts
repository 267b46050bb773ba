import type { Page } from "@playwright/test";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { chargeBack, reportRefund } from "@/tests/support/money-out";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";
import { confirmRefund, expectBreakdown, fillRefund, outlook } from "./support/refund-pages";

async function answer(page: Page, button: string, confirm: string, amount?: string) {
  await page.getByRole("button", { name: button }).click();
  if (amount) await page.getByRole("textbox", { name: "Amount" }).fill(amount);
  await page.getByLabel("Evidence").fill("Seen in the panel");
  await screenshot(page, `case-answer-${button.replaceAll(" ", "-")}`);
  await page.getByRole("dialog").getByRole("button", { name: confirm }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

test("an overpayment needs attention and is in the reports, until two people write it off", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ customer: { name: "Sample Customer" } });
  await reportRefund(app, payment, { amount: 100_00, id: "RE-1" });
  await reportRefund(app, payment, { amount: 40_00, id: "RE-2" });
  const page = await signInAs("finance");
  await page.goto("/");
  const overpaid = page.getByRole("group", { name: "Overpaid" }).getByRole("definition");
  await expect(overpaid).toHaveText(["₺40.00", "₺0.00", "₺0.00"]);
  await expect(page.getByRole("region", { name: "Open now" })).toContainText("1 about a payment");
  await expectAccessible(page);
  await screenshot(page, "case-overview");
  await page
    .getByRole("navigation")
    .getByRole("link", { name: /Needs attention\s*1/ })
    .click();
  await page.getByRole("link", { name: payment.reference }).click();
  await answer(page, "Write off", "Ask for confirmation", "15");
  await page.getByRole("button", { name: "Take back" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Take back" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await answer(page, "Write off", "Ask for confirmation", "25");

  const second = await signInAs("secondFinance");
  await second.goto(`/payments/${payment.id}`);
  await expect(second.getByRole("group", { name: "Proposal" })).toContainText(/write off ₺25.00/);
  await screenshot(second, "case-overpaid");
  await second.getByRole("button", { name: "Confirm" }).click();
  await second.getByRole("dialog").getByRole("button", { name: "Confirm" }).click();
  await expect(second.getByRole("group", { name: "Overpaid" })).toContainText(/₺15.00 more/);
  await page.goto("/");
  await expect(overpaid).toHaveText(["₺15.00", "₺0.00", "₺25.00"]);
});

test("a likely duplicate is flagged on both payments, and its refund says that it will be held", async ({
  app,
  signInAs,
}) => {
  const [first, second] = [
    await app.addPayment({ orderId: "ORD-7" }),
    await app.addPayment({ orderId: "ORD-7" }),
  ];
  const support = await signInAs("support");
  await support.goto(`/payments/${first.id}`);
  await expect(support.getByText("This sale may be recorded twice")).toBeVisible();
  await screenshot(support, "case-first");
  await support.getByRole("table", { name: "Other payments of this order" }).getByRole("link").click();
  await expect(support.getByRole("group", { name: "Likely duplicate" })).toContainText(
    "Finance decides on this.",
  );
  await fillRefund(support, "10");
  await expect(outlook(support)).toContainText("Held, because the payment may be a second record");
  await screenshot(support, "case-outlook");
  await confirmRefund(support);

  const page = await signInAs("finance");
  await page.goto(`/payments/${second.id}`);
  await expect(page.getByRole("button", { name: "Retire this payment" })).toHaveAccessibleDescription(
    /Withdraw any open refund/,
  );
  await screenshot(page, "case-duplicate");
  await answer(page, "It is a separate payment", "Ask for confirmation");
  const colleague = await signInAs("secondFinance");
  await colleague.goto(`/payments/${second.id}`);
  await expect(colleague.getByRole("group", { name: "Proposal" })).toContainText("a separate payment");
  await screenshot(colleague, "case-separate");
  await colleague.getByRole("button", { name: "Confirm" }).click();
  await colleague.getByRole("dialog").getByRole("button", { name: "Confirm" }).click();
  await expect(colleague.getByRole("dialog")).toBeHidden();
  await page.reload();
  await expect(page.getByText("Likely duplicate")).toHaveCount(0);
  await expect(page.getByRole("table", { name: "Refunds" })).toContainText("Waits for a decision");
});

test("a second record of one sale is retired from its case", async ({ app, signInAs }) => {
  await app.addPayment({ orderId: "ORD-7" });
  const second = await app.addPayment({ orderId: "ORD-7" });
  const page = await signInAs("finance");
  await page.goto(`/payments/${second.id}`);
  await page.getByRole("button", { name: "Retire this payment" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Retire" }).click();
  await expect(page.getByText("Retired", { exact: true })).toBeVisible();
  await expect(page.getByText("Likely duplicate", { exact: true })).toHaveCount(0);
});

test("nobody is told to pay by hand a refund that a file reports, and it then counts once", async ({
  app,
  signInAs,
}) => {
  const partner = await app.addPartner({ sandbox: false });
  const payment = await app.addPayment({ partner });
  const { number } = await app.request({ actor: partner.actor, payment: payment.id, amount: 60_00 });
  await app.worker.drain();
  await reportRefund(app, payment, { amount: 60_00, id: "RE-1" });
  const page = await signInAs("finance");
  await page.goto("/attention");
  await expect(page.getByRole("row", { name: `R-${number}` })).toContainText("Held: do not pay");
  await expectAccessible(page);
  await screenshot(page, "case-list");
  await page.getByRole("button", { name: `R-${number}` }).click();
  await expect(page.getByRole("dialog")).not.toContainText("Pay the customer");
  await screenshot(page, "case-manual");
  await page.getByRole("link", { name: "the payment’s page" }).click();
  await expect(page.getByRole("group", { name: "Reported refund" })).toContainText(`R-${number}`);
  await screenshot(page, "case-reported");
  await answer(page, "It is one of ours", "Ask for confirmation");

  const second = await signInAs("secondFinance");
  await second.goto(`/payments/${payment.id}`);
  await expect(second.getByRole("group", { name: "Proposal" })).toContainText(`is our refund R-${number}`);
  await screenshot(second, "case-reported-proposal");
  await second.getByRole("button", { name: "Confirm" }).click();
  await second.getByRole("dialog").getByRole("button", { name: "Confirm" }).click();
  await expectBreakdown(second, ["100.00", "60.00", "0.00", "40.00"]);
});

test("a refund that was paid twice stays on its payment until two people decide", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment();
  const { id: refundId } = await app.request({ payment: payment.id, amount: 30_00 });
  await app.worker.drain();
  await expect.poll(async () => (await app.refund(refundId)).status).toBe("succeeded");
  const attemptId = (await app.refund(refundId)).attemptId ?? "";
  await recordAnswer(app.desk, { refundId, attemptId, kind: "callback", answer: { outcome: "mismatch" } });
  await acceptDispute(app.desk, { actor: app.users.finance, refundId, amount: 30_00, evidence: "Seen" });

  const page = await signInAs("finance");
  await page.goto("/attention");
  await page.getByRole("link", { name: payment.reference }).click();
  await expect(page.getByRole("group", { name: "Paid twice" })).toContainText(/₺30.00 more/);
  await expectAccessible(page);
  await screenshot(page, "case-twice");
  await answer(page, "Both were owed", "Ask for confirmation");
  const turkish = await signInAs("secondFinance", { viewport: PHONE, locale: "tr" });
  await turkish.goto(`/payments/${payment.id}`);
  await expect(turkish.getByRole("group", { name: "İki kez ödendi" })).toContainText(
    "iki iadenin de gerekli",
  );
  await screenshot(turkish, "case-twice-phone");
});

test("the approver is told that a sale was recorded anew for more", async ({ app, signInAs }) => {
  const { id, reference, paidAt } = await app.addPayment();
  const actor = app.users.finance;
  await retirePayment(app.desk, { actor, payment: id, input: {} });
  const input = { reference, paidAt, amount: 900_00, currency: "TRY" };
  const anew = await recordPayment(app.desk, { actor, partnerId: app.partner.actor.id, input });
  await app.request({ payment: anew.id, amount: 900_00 });

  const page = await signInAs("secondFinance");
  await page.goto("/approvals");
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText(
    `${actor.name} made the difference`,
  );
  await screenshot(page, "case-anew");
});

test("a payment with many cases, and its forms, fit a phone in Turkish", async ({ app, signInAs }) => {
  await app.addPayment({ orderId: "ORD-7", amount: 120_00 });
  const items = [
    { name: "Örnek gömlek", quantity: 2, amount: 100_00 },
    { name: "Discount", quantity: 1, amount: -10_00 },
  ];
  const payment = await app.addPayment({ orderId: "ORD-7", amount: 120_00, items, shipping: 30_00 });
  await app.request({ actor: app.users.support, payment: payment.id, amount: 60_00 });
  await chargeBack(app, payment, 100_00);
  await reportRefund(app, payment, { amount: 60_00, id: "RE-1" });
  const input = { reason: "Örnek gerekçe", amount: 150_00 };
  await correctPayment(app.desk, { actor: app.users.admin, payment: payment.id, input });
  const page = await signInAs("finance", { locale: "tr-TR" });

  for (const [name, path, button] of [
    ["overview", "/"],
    ["attention", "/attention"],
    ["list", "/payments"],
    ["add", "/payments", "Ödeme ekle"],
    ["correct", `/payments/${payment.id}`, "Düzelt"],
    ["payment", `/payments/${payment.id}`],
  ]) {
    await page.setViewportSize({ width: 1360, height: 860 });
    await page.goto(path);
    if (button) await page.getByRole("button", { name: button }).click();
    await screenshot(page, `tr-${name}`);
    await page.setViewportSize(PHONE);
    await expectAccessible(page, ["light"]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(PHONE.width);
  }
  await expect(page.getByRole("table", { name: "Ürünler" })).toContainText(/İndirim.*Kargo/);
});

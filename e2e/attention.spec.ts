import type { Page } from "@playwright/test";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { runWrite } from "@/lib/platform/context/write-context";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

/** A refund of 60.00 on 100.00 that the worker has sent. */
async function send(app, { partner = app.partner, ...fields }) {
  const payment = await app.addPayment({ partner, customer: { name: "Sample Customer" }, ...fields });
  const { id, number } = await app.request({ actor: partner.actor, payment: payment.id, amount: 60_00 });
  await app.worker.drain();
  const { attemptId } = await app.refund(id);
  return {
    id,
    payment,
    number: `R-${number}`,
    hear: (kind, answer) => recordAnswer(app.desk, { refundId: id, kind, attemptId, answer }),
  };
}

async function openCase(page: Page, number: string) {
  await page.goto("/attention");
  await page.getByRole("button", { name: number }).click();
  return page.getByRole("dialog", { name: `Refund ${number}` });
}

async function giveEvidence(page: Page, button: string) {
  await page.getByLabel("Evidence").fill("Seen in the <b>panel</b>");
  await page.getByRole("dialog").getByRole("button", { name: button }).click();
  await expect(page.getByLabel("Evidence")).toBeHidden();
}

const navigationLink = (page: Page) =>
  page.getByRole("navigation").getByRole("link", { name: /Needs attention/ });

test("finance reads an unknown refund's calls, looks it up and resolves it as paid", async ({
  app,
  signInAs,
}) => {
  const refund = await send(app, { lastFour: "0341", providerReference: "TX-88120", orderId: "ORD-7" });
  const transcript = [
    { request: 'POST /refund {"price":60.50,"key":"[redacted]"}', response: "502 <h1>Bad gateway</h1>" },
  ];
  await refund.hear("look_up", { outcome: "unknown", message: "The provider answered 502.", transcript });
  const transfers = await runWrite(app.desk, app.users.admin, (ctx) =>
    insertAccount(ctx, { name: "Transfers", connector: "manual", settings: {}, test: true }),
  );
  await send(app, { partner: await app.addPartner({ accountId: transfers.id }) });
  const page = await signInAs("finance");
  await page.goto("/attention");
  await expect(page.getByRole("tab", { name: "All 2" })).toBeVisible();
  await screenshot(page, "attention");
  await page.getByRole("tab", { name: "Outcome unknown 1" }).click();
  await expect(page.getByRole("row")).toHaveCount(2);

  const panel = await openCase(page, refund.number);
  await expect(panel).toContainText("TX-88120");
  await panel.getByText("Request and answer").click();
  await expect(panel.getByText('"price": 60.50')).toBeVisible();
  await expect(panel.getByText("502 <h1>Bad gateway</h1>")).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, "attention-unknown");
  await panel.getByRole("button", { name: "Look up again" }).click();
  await expect(panel.getByText("The sandbox bank cannot tell whether it paid.")).toBeVisible();

  await panel.getByRole("button", { name: "Resolve as paid" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Resolve as paid" }).click();
  await expect(page.getByText("Say what you saw at the provider.")).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, "attention-paid");
  await giveEvidence(page, "Resolve as paid");
  await expect(panel).toContainText("This refund needs no attention now.");
  expect(await app.payment(refund.payment.id)).toMatchObject({ refunded: 60_00, reserved: 0 });
});

test("not paid takes a second person, and the refund can then be requested again", async ({
  app,
  signInAs,
}) => {
  const refund = await send(app, { lastFour: "0127" });
  const first = await signInAs("finance");
  const panel = await openCase(first, refund.number);
  await panel.getByRole("button", { name: "Resolve as not paid" }).click();
  await giveEvidence(first, "Ask for confirmation");
  await expect(panel.getByRole("button", { name: "Confirm" })).toBeDisabled();
  expect((await app.refund(refund.id)).status).toBe("unknown");

  const second = await signInAs("secondFinance", { locale: "tr-TR" });
  await second.goto(`/attention?view=proposed&open=${refund.number}`);
  await expect(second.getByRole("group", { name: "Öneri" })).toContainText("Seen in the <b>panel</b>");
  await screenshot(second, "attention-proposal-tr");
  await second.getByRole("button", { name: "Teyit et" }).click();
  await second
    .getByRole("dialog", { name: /ödenmedi/ })
    .getByRole("button", { name: "Teyit et" })
    .click();
  await expect(second.getByText("Müşteriye hâlâ ₺60,00 borç var.")).toBeVisible();
  expect(await app.payment(refund.payment.id)).toMatchObject({ refundable: 100_00 });

  const support = await signInAs("support");
  await support.goto(`/refunds/${refund.number}`);
  await screenshot(support, "refund-failed");
  await support.getByRole("button", { name: "Request again" }).click();
  await support.getByRole("dialog").getByRole("button", { name: "Request again" }).dblclick();
  await expect(
    support.getByRole("main").getByText("Requested again as R-10002.", { exact: true }),
  ).toBeVisible();
  expect(await app.payment(refund.payment.id)).toMatchObject({ reserved: 60_00 });
});

test("a manual refund is recorded as paid from the list, which is then empty", async ({ app, signInAs }) => {
  const refund = await send(app, { partner: await app.addPartner({ sandbox: false }) });
  const page = await signInAs("finance");
  const panel = await openCase(page, refund.number);
  await panel.getByRole("button", { name: /^Record/ }).click();
  await page.getByRole("textbox", { name: /reference/i }).fill("EFT-1");
  await page.keyboard.press("Enter");
  await expect(panel).toContainText("This refund needs no attention now.");
  await expect(panel).not.toContainText(/Sent|Pending/);
  await screenshot(page, "manual-case");
  await panel.getByRole("button", { name: "Close" }).click();
  await expect(page.getByText("Nothing needs attention")).toBeVisible();
  expect(await app.refund(refund.id)).toMatchObject({ status: "succeeded", bankReference: "EFT-1" });
});

test("a provider's late payment of a failed refund makes the balance true", async ({ app, signInAs }) => {
  const refund = await send(app, { lastFour: "0002" });
  await refund.hear("callback", { outcome: "succeeded" });
  const page = await signInAs("finance");
  await page.goto(`/refunds/${refund.number}`);
  await screenshot(page, "refund-disputed");
  const panel = await openCase(page, refund.number);
  await panel.getByRole("button", { name: "The provider did pay" }).click();
  await giveEvidence(page, "Record");
  await expect(panel).toContainText("is recorded as R-10002");
  expect(await app.payment(refund.payment.id)).toMatchObject({ refunded: 60_00 });
});

test("a contradiction holds the next refund, and less than the provider said takes a second person", async ({
  app,
  signInAs,
}) => {
  const refund = await send(app, { lastFour: "0002" });
  await refund.hear("callback", { outcome: "succeeded" });
  const next = await app.request({ payment: refund.payment.id, amount: 30_00 });
  await app.worker.drain();
  const page = await signInAs("finance");
  await page.goto(`/refunds/${next.id}`);
  await expect(page.getByText("Held, because the provider contradicts")).toBeVisible();
  await screenshot(page, "contradicted-held");
  await page.goto(`/payments/${refund.payment.id}`);
  await expect(page.getByRole("group", { name: "The provider contradicts us" })).toContainText(refund.number);
  await screenshot(page, "contradicted-payment");

  const panel = await openCase(page, refund.number);
  await panel.getByRole("button", { name: "The provider did pay" }).click();
  await page.getByRole("textbox", { name: "Amount" }).fill("0.01");
  await screenshot(page, "contradicted-less");
  await giveEvidence(page, "Ask for confirmation");
  const second = await signInAs("secondFinance");
  await second.goto(`/refunds/${refund.number}`);
  await expect(second.getByText(/found that only ₺0.01 was paid/)).toBeVisible();
  await screenshot(second, "contradicted-proposal");
  expect(await app.payment(refund.payment.id)).toMatchObject({ refunded: 0, hold: "contradicted" });
});

test("a paid refund that is contradicted does not look paid, and has no confirmation", async ({
  app,
  signInAs,
}) => {
  const refund = await send(app, {});
  await refund.hear("callback", { outcome: "declined", code: "declined", message: "Declined" });
  const page = await signInAs("support");
  await page.goto(`/refunds/${refund.number}`);
  await expect(page.getByText("Being checked", { exact: true })).toBeVisible();
  await screenshot(page, "in-doubt");
  await page.goto(`/refunds/${refund.number}/confirmation`);
  await expect(page.getByText("This refund is being checked")).toBeVisible();
  await screenshot(page, "in-doubt-confirmation");
});

test("a refund made elsewhere is recorded, and its correction waits for a second person", async ({
  app,
  signInAs,
}) => {
  const items = [40_00, 60_00].map((amount) => ({
    reference: `I-${amount}`,
    name: `Item ${amount}`,
    quantity: 1,
    amount,
  }));
  const payment = await app.addPayment({ items });
  const page = await signInAs("finance");
  await page.goto(`/payments/${payment.id}`);
  await page.getByRole("button", { name: "Record a refund made elsewhere" }).click();
  await page.getByRole("dialog").getByLabel("Amount").fill("45");
  await page.getByRole("combobox").selectOption(payment.items[0].id);
  await page.getByLabel("Evidence").fill("Made in the panel");
  await page.getByRole("button", { name: "Record the refund" }).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("40.00");
  await expectAccessible(page);
  await screenshot(page, "outside");
  await page.getByRole("dialog").getByLabel("Amount").fill("25,50");
  await giveEvidence(page, "Record the refund");
  expect((await app.payment(payment.id)).items).toMatchObject([{ refunded: 25_50 }, { refunded: 0 }]);

  await page.goto("/refunds/R-10001");
  await page.getByRole("button", { name: "Correct to failed" }).click();
  await giveEvidence(page, "Ask for confirmation");
  await expect(navigationLink(page)).toContainText("1");
  await page.getByRole("button", { name: "Take back" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Take back" }).click();
  await expect(navigationLink(page)).toHaveText("Needs attention");
  expect(await app.payment(payment.id)).toMatchObject({ refunded: 25_50 });
});

test("a refund made elsewhere asks about an open one of its amount, and stops it", async ({
  app,
  signInAs,
}) => {
  const { id: payment } = await app.addPayment();
  await app.request({ actor: app.users.support, payment, amount: 30_00 });
  const page = await signInAs("finance");
  await page.goto(`/payments/${payment}`);
  await page.getByRole("button", { name: "Record a refund made elsewhere" }).click();
  await page.getByRole("dialog").getByLabel("Amount").fill("30");
  await page.getByLabel("Evidence").fill("Made in the panel");
  await page.getByRole("button", { name: "Record the refund" }).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Say whether it is the same one");
  await page.getByRole("radio", { name: "Yes, it is R-10001" }).check();
  await expectAccessible(page);
  await screenshot(page, "outside-twin");
  await giveEvidence(page, "Record the refund");
  expect(await app.payment(payment)).toMatchObject({ refunded: 30_00, reserved: 0 });

  await page.goto("/refunds/R-10001");
  await expect(page.getByText("The customer has this money.")).toBeVisible();
  await screenshot(page, "paid-elsewhere");
});

test("after a restore everyone is told, and an admin marks what was paid and resumes", async ({
  app,
  signInAs,
}) => {
  const restored = { where: { id: INSTALLATION_ID }, data: { restoredAt: app.clock.now() } };
  await app.desk.db.write((tx) => tx.installation.update(restored));
  const unpaid = await send(app, {});
  await app.pass(1000);
  const paid = await send(app, {});
  const viewer = await signInAs("viewer");
  await viewer.goto("/payments");
  await expect(viewer.getByText("No refund is being sent")).toBeVisible();

  const page = await signInAs("admin");
  await page.goto("/attention");
  await page.getByRole("link", { name: "Check the open refunds" }).click();
  await expect(page.getByText("2 are still open.")).toBeVisible();
  await expect(page.getByRole("row", { name: "Requested since the restore" })).toContainText(paid.number);
  await expectAccessible(page);
  await screenshot(page, "restore");
  await page.getByRole("row", { name: paid.number }).getByRole("button", { name: "Mark as paid" }).click();
  await giveEvidence(page, "Mark as paid");
  await expect(page.getByText("1 is still open.")).toBeVisible();

  await page.getByRole("button", { name: "Resume sending" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Resume sending" }).click();
  await expect(page.getByText("Confirm that you have checked them.")).toBeVisible();
  await page.getByRole("checkbox").check();
  await page.getByRole("dialog").getByRole("button", { name: "Resume sending" }).click();
  await expect(page.getByText("No refund is being sent")).toBeHidden();
  await expect.poll(async () => (await app.refund(unpaid.id)).status).toBe("succeeded");
  expect(await app.desk.db.read.attempt.findMany({ select: { refundId: true } })).toEqual([
    { refundId: unpaid.id },
  ]);
});

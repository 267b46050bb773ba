import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { planReportedReturns } from "@/lib/core/outside-refunds/plan-reported-returns";
import { readBooks } from "@/lib/core/outside-refunds/read-books";
import { FETCHED } from "@/lib/core/outside-refunds/reported-returns";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { planCorrection } from "@/lib/core/recording/plan-correction";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { describeForCustomer } from "@/lib/features/customers/read-customer-page";
import { verify } from "@/lib/features/verify/verify";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { outcomesOf, preview } from "@/tests/support/process-file";
import { addTestTransferAccount, PAYOUT } from "@/tests/support/sample-ibans";
import { testDesk } from "@/tests/support/test-desk";
import { previewRefund } from "./preview-refund";
import { recordManualRefund } from "./record-manual-refund";

const evidence = "Seen in the panel";

async function setUp({ amount = 40_00, ...fields } = {}) {
  const t = await testDesk();
  const { desk, users } = t;
  const accountId = await addTestTransferAccount(t);
  const payment = await t.addPayment({ lastFour: "0002", ...fields });
  const { id } = await t.request({ payment: payment.id, amount });
  await t.worker.drain();
  const failed = await t.refund(id);
  const ask = (from = accountId) =>
    requestAgain(desk, { actor: users.support, refundId: id, transfer: { accountId: from, payout: PAYOUT } });
  async function approved() {
    const { id: refundId } = await ask();
    await approveRefund(desk, { actor: users.finance, refundId });
    await t.worker.drain();
    return refundId;
  }
  const record = (refundId) =>
    recordManualRefund(desk, { actor: users.finance, refundId, bankReference: "D-1" });
  const paidLate = () =>
    recordAnswer(desk, {
      refundId: id,
      attemptId: failed.attemptId,
      kind: "callback",
      answer: { outcome: "succeeded" },
    });
  const accept = () => acceptDispute(desk, { actor: users.finance, refundId: id, amount, evidence });
  async function notPaid(refundId) {
    const proposal = await proposeResolution(desk, {
      actor: users.finance,
      refundId,
      kind: "not_paid",
      evidence,
    }).then(() => desk.db.read.proposal.findFirstOrThrow());
    await confirmProposal(desk, { actor: users.secondFinance, proposalId: proposal.id });
  }
  return { t, desk, accountId, payment, failed, ask, approved, record, paidLate, accept, notPaid };
}

test("a transfer takes over a failed void's debt and deadline, and is a credit of the manual account", async () => {
  const { t, desk, accountId, payment, failed, ask, approved, record } = await setUp({
    amount: 100_00,
    paidAt: EARLIER_TODAY,
  });
  const transfer = await ask();
  expect(transfer).toMatchObject({
    status: "awaiting_approval",
    providerAccountId: accountId,
    dueAt: failed.dueAt,
    method: "credit",
  });
  expect(await t.refund(failed.id)).toMatchObject({ debt: "repeated", replacedById: transfer.id });
  const correction = {
    payment: transfer.payment,
    fields: { customer: { name: "Someone Else" } },
    now: t.clock.now(),
  };
  await expect(planCorrection(desk.db.read, correction)).rejects.toMatchObject({
    code: "refund_in_progress",
  });
  await record(await approved());
  expect(await t.payment(payment.id)).toMatchObject({ status: "refunded", refunded: 100_00 });
  expect(await describeForCustomer(desk.db.read, failed)).toMatchObject({
    stage: "paid",
    lastFour: null,
    maskedIban: "TR** **** 1326",
  });
  const statement = await preview(t, "reference,amount,currency,refunded_at\nPAY-1,100,TRY,2026-06-15", {
    kind: "statement",
    providerAccountId: accountId,
    periodFrom: "2026-06-15",
    periodTo: "2026-06-15",
  });
  expect(await outcomesOf(statement)).toEqual(["matched"]);
  expect((await verify(desk.db)).differences).toEqual([]);
});

test("it is refused from another mode's or a card's account, and while the card may have been refunded", async () => {
  const { t, failed, ask, paidLate } = await setUp();
  const live = (await t.addPartner({ sandbox: false })).partner.defaultAccountId;
  for (const from of [live, failed.providerAccountId])
    await expect(ask(from)).rejects.toMatchObject({ code: "transfer_not_possible" });
  await paidLate();
  await expect(ask()).rejects.toMatchObject({ code: "changed_meanwhile" });
});

test("a payment takes a transfer only past its window, and not beside an unknown refund", async () => {
  const { t, desk, accountId, payment, failed, ask } = await setUp({ lastFour: "0341" });
  const other = await t.addPayment();
  const plan = ({ id }) =>
    previewRefund(desk, { actor: t.users.support, paymentId: id, amount: 10_00, transferFrom: accountId });
  expect(failed.status).toBe("unknown");
  await expect(ask()).rejects.toMatchObject({ code: "refund_state_conflict" });
  await expect(plan(other)).rejects.toThrow("usual way");
  t.clock.advance(366 * DAY_MS);
  await expect(plan(payment)).rejects.toThrow("not known yet");
  expect(await plan(other)).toMatchObject({ manual: true, approvalsRequired: 1 });
});

test("a late 'paid' for the card withdraws a transfer that awaits approval", async () => {
  const { t, ask, paidLate, accept } = await setUp();
  const { id } = await ask();
  await paidLate();
  await accept();
  expect(await t.refund(id)).toMatchObject({
    status: "cancelled",
    payment: { refunded: 40_00n, reserved: 0n },
  });
});

test("it holds one that waits to be paid, until two people have said that it was not", async () => {
  const { t, approved, paidLate, accept, notPaid } = await setUp();
  const id = await approved();
  await paidLate();
  await expect(accept()).rejects.toMatchObject({ code: "refund_in_progress" });
  expect((await t.refund(id)).payment.hold).toBe("contradicted");
  await notPaid(id);
  await accept();
  expect(await t.refund(id)).toMatchObject({ owedAmount: 0n, payment: { refunded: 40_00n, hold: null } });
});

test("it flags one that was paid, and a provider's line or total is never taken for the transfer", async () => {
  const { t, desk, approved, record, paidLate, accept } = await setUp();
  const { payment } = await record(await approved());
  const books = (await readBooks(desk.db.read, [payment])).get(payment.id);
  for (const news of [
    { lines: [{ key: "1", type: "refund", amount: 40_00 }] },
    { refunded: { amount: 40_00 } },
  ])
    expect(planReportedReturns(books, { source: FETCHED, ...news })).toMatchObject([
      { kind: "ask", amount: 40_00n },
    ]);
  await paidLate();
  await accept();
  expect(await t.desk.db.read.paymentCase.findMany({ where: { outcome: null } })).toMatchObject([
    { kind: "paid_twice" },
  ]);
});

test("a failed transfer that is requested again keeps its IBAN and account, and needs approval", async () => {
  const { t, desk, accountId, approved, notPaid } = await setUp();
  const refundId = await approved();
  await notPaid(refundId);
  expect(await requestAgain(desk, { actor: t.users.support, refundId })).toMatchObject({
    status: "awaiting_approval",
    providerAccountId: accountId,
    maskedIban: "TR** **** 1326",
  });
});

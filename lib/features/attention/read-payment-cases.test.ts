import { expect, test } from "vitest";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { previewRefund } from "@/lib/core/refunds/preview-refund";
import { readRequest } from "@/lib/features/approval-queue/read-request";
import { readPaymentView } from "@/lib/features/payment-views/read-payment-view";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { readOpenWork } from "@/lib/features/reports/read-open-work";
import { chargeBack, reportRefund } from "@/tests/support/money-out";
import { testDesk } from "@/tests/support/test-desk";
import { PAYMENT_CASES_PER_PAGE } from "./attention-views";
import { countAttention } from "./count-attention";
import { answerPaymentCase } from "./decide-payment-case";
import { listAttention } from "./list-attention";
import { readCase } from "./read-case";

const casesOf = async (t, { id }, actor = t.users.finance) =>
  (await readPaymentView(t.desk, { actor, paymentId: id })).cases;
const answersOf = ({ answers }) => answers.map(({ answer }) => answer);

test("a reported refund lists the refunds that it may be, and no other", async () => {
  const t = await testDesk();
  const payment = await t.addPayment();
  await t.request({ payment: payment.id, amount: 5_00 });
  await t.worker.drain();
  const open = await t.request({ actor: t.users.support, payment: payment.id, amount: 30_00 });
  await reportRefund(t, payment, { amount: 5_00, id: "RE-0" });
  await reportRefund(t, payment, { amount: 30_00, id: "RE-1" });
  const [found] = await casesOf(t, payment);
  expect(found).toMatchObject({ fileName: "sample.csv", bankReference: "RE-1", refunds: [{ id: open.id }] });
  expect(answersOf(found)).toEqual(["same_refund", "other_refund", "mistake"]);

  const unsure = await t.addPayment();
  await reportRefund(t, unsure, { amount: 30_00, id: "RE-2", unsure: true });
  expect((await casesOf(t, unsure)).map(answersOf)).toEqual([["other_refund", "mistake"]]);
});

test("an overpayment offers only the answers that would be taken", async () => {
  const t = await testDesk();
  const [charged, repeated] = [await t.addPayment(), await t.addPayment()];
  for (const payment of [charged, repeated]) await reportRefund(t, payment, { amount: 100_00, id: "RE-1" });
  await chargeBack(t, charged, 40_00);
  await reportRefund(t, repeated, { amount: 40_00, id: "RE-2" });
  expect((await casesOf(t, charged)).map(answersOf)).toEqual([["recovered", "written_off"]]);
  const [open] = await casesOf(t, repeated);
  expect(answersOf(open)).toEqual(["recovered", "written_off", "mistake"]);

  const answer = {
    caseId: open.id,
    answer: "recovered",
    amount: 10_00,
    evidence: "Sample transfer",
  } as const;
  await answerPaymentCase(t.desk, { actor: t.users.finance, ...answer });
  expect(await casesOf(t, repeated, t.users.secondFinance)).toMatchObject([
    { amount: 40_00n, answers: [], proposal: { outcome: "recovered", amount: 10_00n, own: false } },
  ]);
});

test("a proposed correction shows before and after, also while a new refund stands in its way", async () => {
  const t = await testDesk();
  const payment = await t.addPayment();
  const input = { reason: "Mistyped", amount: 150_00, providerReference: "TX-1" };
  await correctPayment(t.desk, { actor: t.users.finance, payment: payment.id, input });
  await t.request({ actor: t.users.support, payment: payment.id, amount: 30_00 });
  expect(await casesOf(t, payment)).toMatchObject([
    {
      proposal: { outcome: "corrected", amount: 50_00n, evidence: "Mistyped", own: true },
      changes: [
        { field: "amount", from: 100_00, to: 150_00 },
        { field: "providerReference", from: null, to: "TX-1" },
      ],
    },
  ]);
});

test("open cases are counted everywhere, and listed page by page", async () => {
  const t = await testDesk();
  const actor = t.users.finance;
  const total = PAYMENT_CASES_PER_PAGE + 1;
  for (let order = 0; order < PAYMENT_CASES_PER_PAGE; order += 1) {
    await Promise.all([1, 2].map(() => t.addPayment({ orderId: `ORD-${order}` })));
  }
  const raised = await t.addPayment();
  await correctPayment(t.desk, { actor, payment: raised.id, input: { reason: "Mistyped", amount: 150_00 } });
  const list = (view, caseCursor?) => listAttention(t.desk, { actor, view, caseCursor, limit: 50 });

  const first = await list("all");
  expect(first.counts).toMatchObject({ all: total, payments: total, proposed: 1 });
  expect(first.paymentCases.data).toHaveLength(PAYMENT_CASES_PER_PAGE);
  const last = {
    data: [{ kind: "correction", proposed: true, payment: { id: raised.id } }],
    nextCursor: null,
  };
  expect((await list("payments", first.paymentCases.nextCursor)).paymentCases).toMatchObject(last);
  expect((await list("proposed")).paymentCases).toMatchObject(last);
  expect((await list("manual")).paymentCases.data).toEqual([]);
  expect(await countAttention(t.desk.db.read)).toBe(total);
  expect((await readOpenWork(t.desk, { actor })).paymentCases).toBe(total);
});

test("a hold is told to the requester, the approver and whoever would pay by hand", async () => {
  const t = await testDesk();
  const actor = t.users.finance;
  await t.addPayment({ orderId: "ORD-1" });
  const twin = await t.addPayment({ orderId: "ORD-1" });
  expect((await previewRefund(t.desk, { actor, paymentId: twin.id, amount: 10_00 })).hold).toBe("duplicate");
  const scheduled = await t.request({ payment: twin.id, amount: 10_00 });
  await t.worker.drain();
  expect(await readRefundView(t.desk, { actor, refund: scheduled.id })).toMatchObject({
    status: "scheduled",
    hold: "duplicate",
    wait: null,
  });

  const charged = await t.addPayment();
  const waiting = await t.request({ actor: t.users.support, payment: charged.id, amount: 60_00 });
  await chargeBack(t, charged, 70_00);
  expect(await readRequest(t.desk, { actor, refund: waiting.id })).toMatchObject({
    warnings: [{ kind: "held", hold: "chargeback" }],
    refundableWithout: 30_00n,
  });

  const partner = await t.addPartner({ sandbox: false });
  const byHand = await t.addPayment({ partner });
  const { id: refundId } = await t.request({ actor: partner.actor, payment: byHand.id, amount: 60_00 });
  await t.worker.drain();
  expect((await readCase(t.desk, { actor, refundId })).trouble).toBe("manual");
  await chargeBack(t, byHand, 100_00);
  expect(await readCase(t.desk, { actor, refundId })).toMatchObject({ trouble: "held", hold: "chargeback" });
});

import { describe, expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { verify } from "@/lib/features/verify/verify";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { confirmOpenProposal } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";
import { acceptDispute } from "./accept-dispute";
import { markPaidSinceBackup, resumeAfterRestore } from "./check-restore";
import { confirmProposal } from "./decide-proposal";
import { listRestored } from "./list-restored";
import { proposeResolution } from "./propose-resolution";
import { recordOutsideRefund } from "./record-by-hand";

const evidence = "Seen in the panel";
const ITEMS = [
  { reference: "A", name: "Cup", quantity: 3, amount: 70_00 },
  { reference: "B", name: "Tray", quantity: 1, amount: 30_00 },
];

const countSends = (t) => t.desk.db.read.attempt.count({ where: { kind: "send" } });

/** A refund whose send the provider answered with `outcome`. */
async function answered(outcome, wanted = { amount: 60_00 }) {
  const t = await testDesk();
  const payment = await t.addPayment({ items: ITEMS });
  const { id: refundId } = await t.request({ payment: payment.id, reason: "damaged", ...wanted });
  const { attempt } = await beginCall(t.desk, { refundId, paymentId: payment.id, worker: "elsewhere 1" });
  const tell = (kind, said) =>
    recordAnswer(t.desk, { refundId, kind, attemptId: attempt.id, answer: { outcome: said } });
  await tell("send", outcome);
  const finding = { actor: t.users.finance, refundId, evidence };
  return {
    t,
    payment,
    refundId,
    dispute: () => tell("callback", "succeeded"),
    accept: (amount = 60_00) => acceptDispute(t.desk, { ...finding, amount }),
    again: (actor = t.users.support) => requestAgain(t.desk, { actor, refundId }),
    async dismiss() {
      const { id } = await proposeResolution(t.desk, { ...finding, kind: "dismissal" });
      await confirmProposal(t.desk, { actor: t.users.admin, proposalId: id });
    },
  };
}

describe("requesting again", () => {
  test("repeats the lines, units and reason under the rules, once", async () => {
    const { t, again, refundId } = await answered("declined", { items: [{ reference: "A", quantity: 2 }] });
    await expect(again(t.users.viewer)).rejects.toMatchObject({ code: "forbidden" });
    const [first, second] = await Promise.all([again(), again(t.users.finance)]);
    expect(second.id).toBe(first.id);
    expect(first).toMatchObject({
      status: "awaiting_approval",
      parentId: refundId,
      reason: "damaged",
      amount: 46_66n,
      lines: [{ quantity: 2, amount: 46_66n }],
    });
  });

  test("keeps the amount when the same units would now cost another", async () => {
    const { t, again, payment } = await answered("declined", { items: [{ reference: "A", quantity: 1 }] });
    await t.request({ payment: payment.id, items: [{ reference: "A", quantity: 2 }] });
    expect((await again()).amount).toBe(23_33n);
  });

  test("is refused for a refund that has not failed, and when the balance is gone", async () => {
    await expect((await answered("unknown")).again()).rejects.toMatchObject({
      code: "refund_state_conflict",
    });
    const { t, again, payment } = await answered("declined");
    await t.request({ payment: payment.id, amount: 100_00 });
    await expect(again()).rejects.toMatchObject({ code: "changed_meanwhile" });
  });
});

describe("a provider that says it paid a failed refund", () => {
  /** The refund was requested again and approved, and the provider declined that too. */
  async function declinedTwice() {
    const first = await answered("declined");
    const { t, payment, again } = first;
    const { id: refundId } = await again();
    await approveRefund(t.desk, { actor: t.users.finance, refundId });
    const { attempt } = await beginCall(t.desk, { refundId, paymentId: payment.id, worker: "elsewhere 1" });
    await recordAnswer(t.desk, {
      refundId,
      kind: "send",
      attemptId: attempt.id,
      answer: { outcome: "declined" },
    });
    return { ...first, onceMore: () => requestAgain(t.desk, { actor: t.users.support, refundId }) };
  }

  test.each([
    ["accept", "cancelled"],
    ["dismiss", "succeeded"],
  ])("holds back the repeat of its repeat, which after %s is %s", async (decision, status) => {
    const { t, dispute, onceMore, ...decide } = await declinedTwice();
    const { id: refundId } = await onceMore();
    await approveRefund(t.desk, { actor: t.users.finance, refundId });
    await dispute();
    await t.worker.drain();
    expect(await countSends(t)).toBe(2);
    await decide[decision]();
    await t.worker.drain();
    expect((await t.refund(refundId)).status).toBe(status);
  });

  test("ends requesting its failed repeat again", async () => {
    const { dispute, accept, onceMore } = await declinedTwice();
    await dispute();
    await expect(onceMore()).rejects.toMatchObject({ code: "changed_meanwhile" });
    await accept();
    await expect(onceMore()).rejects.toMatchObject({ code: "changed_meanwhile" });
  });

  test("makes the balance true once, however often it says so, and ends requesting again", async () => {
    const { t, payment, dispute, accept, again } = await answered("declined");
    await expect(accept()).rejects.toMatchObject({ code: "refund_state_conflict" });
    for (let round = 0; round < 2; round += 1) {
      await dispute();
      await expect(again()).rejects.toMatchObject({ code: "changed_meanwhile" });
      expect(await accept()).toMatchObject({ status: "failed", attention: null });
      expect(await t.payment(payment.id)).toMatchObject({ refunded: 60_00, refundable: 40_00 });
    }
    await expect(again()).rejects.toMatchObject({ code: "changed_meanwhile" });
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });

  test.each([
    ["accepted", "cancelled", 1],
    ["dismissed", "succeeded", 2],
  ])("holds back its repeat, which after the dispute is %s is %s", async (verdict, status, sends) => {
    const { t, payment, dispute, accept, dismiss, again } = await answered("declined");
    const repeat = await again();
    await dispute();
    await approveRefund(t.desk, { actor: t.users.finance, refundId: repeat.id });
    await t.pass(DAY_MS);
    expect(await countSends(t)).toBe(1);
    await (verdict === "accepted" ? accept() : dismiss());
    await t.worker.drain();
    expect([(await t.refund(repeat.id)).status, await countSends(t)]).toEqual([status, sends]);
    expect(await t.payment(payment.id)).toMatchObject({ refunded: 60_00, reserved: 0 });
  });

  test("waits for other open refunds that leave no room, and notes what was paid beyond the payment", async () => {
    const { t, payment, refundId, dispute, accept } = await answered("declined");
    await t.request({ payment: payment.id, amount: 50_00 });
    await t.worker.drain();
    const open = await t.request({ actor: t.users.support, payment: payment.id, amount: 10_00 });
    await dispute();
    await expect(accept()).rejects.toMatchObject({ code: "refund_in_progress" });
    await withdrawRefund(t.desk, { actor: t.users.support, refundId: open.id });
    await accept();
    expect(await t.payment(payment.id)).toMatchObject({ status: "refunded", refunded: 100_00 });
    const event = await t.desk.db.read.auditEvent.findFirst({
      where: { refundId, type: "refund.found_paid" },
    });
    expect(JSON.parse(event.data)).toMatchObject({ paidAmount: 60_00, overpaid: 10_00 });
  });
});

describe("a provider that says it paid a refund which waits for another try", () => {
  test.each([
    [60_00, "succeeded"],
    [25_00, "cancelled"],
  ])("a payment of %i leaves it %s, and nothing is sent again", async (amount, status) => {
    const { t, payment, dispute, accept } = await answered("not_sent");
    await dispute();
    const { id } = await accept(amount);
    if (amount < 60_00) await confirmOpenProposal(t);
    expect(await t.refund(id)).toMatchObject({ status, attention: null });
    await t.pass(DAY_MS);
    expect(await countSends(t)).toBe(1);
    expect(await t.payment(payment.id)).toMatchObject({ refunded: amount, reserved: 0 });
  });

  test("it is sent again only when two people overrule the provider", async () => {
    const { t, dispute, dismiss } = await answered("not_sent");
    await dispute();
    await t.pass(DAY_MS);
    expect(await countSends(t)).toBe(1);
    await dismiss();
    await t.worker.drain();
    expect(await countSends(t)).toBe(2);
  });
});

describe("a refund that was made at the provider", () => {
  async function setUp(fields) {
    const t = await testDesk();
    const payment = await t.addPayment(fields);
    const entry = { actor: t.users.finance, payment: payment.id, key: "k", evidence, amount: 30_00 };
    return { t, payment, record: (changes) => recordOutsideRefund(t.desk, { ...entry, ...changes }) };
  }

  test("counts once on a double click, outside the window and the rules, and is never sent", async () => {
    const { t, payment, record } = await setUp({ paidAt: "2024-01-10T09:00:00Z", amount: 90_000_00 });
    const [first, second] = await Promise.all([1, 2].map(() => record({ amount: 60_000_00 })));
    expect(first).toMatchObject({ id: second.id, source: "outside", status: "succeeded" });
    await expect(record({ amount: 1 })).rejects.toMatchObject({ code: "idempotency_conflict" });
    await t.worker.drain();
    expect(await t.payment(payment.id)).toMatchObject({ status: "partially_refunded", refunded: 60_000_00 });
    expect([await countSends(t), (await verify(t.desk.db)).differences]).toEqual([0, []]);
  });

  test("stays within what is neither refunded nor reserved", async () => {
    const { t, payment, record } = await setUp();
    await t.request({ actor: t.users.support, payment: payment.id, amount: 80_00 });
    await expect(record()).rejects.toMatchObject({
      code: "refund_amount_exceeds_remaining",
      data: { refundable: 20_00 },
    });
    await expect(record({ actor: t.users.support })).rejects.toMatchObject({ code: "forbidden" });
  });

  test("is dated between the sale and now, and is a void on the day of sale", async () => {
    const { record } = await setUp();
    for (const refundedOn of ["2026-06-13", "2026-06-16"]) {
      await expect(record({ refundedOn })).rejects.toMatchObject({ code: "invalid_request" });
    }
    const refund = await record({ refundedOn: "2026-06-14", amount: 100_00 });
    expect(refund).toMatchObject({
      method: "void",
      settledAt: refund.payment.paidAt,
      payment: { status: "voided" },
    });
  });
});

test("after a restore nothing is sent until an admin resumes, and never what was marked as paid", async () => {
  const t = await testDesk();
  const { admin, finance, support } = t.users;
  const open = async (fields, actor) =>
    t.request({ actor, payment: (await t.addPayment(fields)).id, amount: 60_00 });
  const unknown = await open({ lastFour: "0341" });
  await t.worker.drain();
  const [scheduled, unapproved, unpaid] = [await open(), await open({}, support), await open()];
  await t.desk.db.write((tx) =>
    tx.installation.update({ where: { id: INSTALLATION_ID }, data: { restoredAt: t.clock.now() } }),
  );
  await t.pass(DAY_MS);
  const list = () => listRestored(t.desk, { actor: admin, limit: 50 });
  expect([await countSends(t), (await list()).count]).toEqual([1, 4]);

  const mark = ({ id }, actor = admin) => markPaidSinceBackup(t.desk, { actor, refundId: id, evidence });
  await expect(mark(scheduled, finance)).rejects.toMatchObject({ code: "forbidden" });
  for (const refund of [unknown, scheduled, unapproved]) {
    await mark(refund);
    await expect(mark(refund)).rejects.toMatchObject({ code: "refund_state_conflict" });
    expect(await t.payment(refund.paymentId)).toMatchObject({ refunded: 60_00, reserved: 0 });
  }
  expect((await list()).data.map(({ id }) => id)).toEqual([unpaid.id]);

  await expect(resumeAfterRestore(t.desk, { actor: finance })).rejects.toMatchObject({ code: "forbidden" });
  await resumeAfterRestore(t.desk, { actor: admin });
  await expect(mark(unpaid)).rejects.toMatchObject({ code: "changed_meanwhile" });
  await t.worker.drain();
  expect([await countSends(t), (await t.refund(unpaid.id)).status, await list()]).toEqual([
    2,
    "succeeded",
    null,
  ]);
});

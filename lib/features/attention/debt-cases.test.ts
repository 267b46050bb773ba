import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { enterFetched, fetchedSale } from "@/tests/support/fetched-desk";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";
import { testDesk } from "@/tests/support/test-desk";
import { acceptDispute } from "./accept-dispute";
import { countAttention } from "./count-attention";
import { closeDebt, recordDebtPaid, reopenDebt } from "./decide-debt";
import { readDebt } from "./read-debt";

const evidence = "Seen in the panel";
const by = (t, refundId) => ({ actor: t.users.finance, refundId });
const pay = (t, refundId) => recordDebtPaid(t.desk, { ...by(t, refundId), evidence });
const again = (t, refundId) => requestAgain(t.desk, { actor: t.users.support, refundId });
const owed = (t, ...ids) => Promise.all(ids.map(async (id) => (await t.refund(id)).owedAmount));

/** Sends a scheduled refund, and gives a way to answer for its provider. */
async function send(t, { id: refundId, paymentId }) {
  const { attempt } = await beginCall(t.desk, { refundId, paymentId, worker: "elsewhere 1" });
  return (outcome, kind = "send") =>
    recordAnswer(t.desk, { refundId, attemptId: attempt.id, kind, answer: { outcome } });
}

test("two debts of one payment end one by one, and the wrong one can be reopened", async () => {
  const life = await paymentLife({ lastFour: "0002" });
  const { t } = life;
  const [first, second] = [await life.refund(30_00), await life.refund(20_00)];
  expect(await countAttention(t.desk.db.read)).toBe(2);
  await closeDebt(t.desk, { ...by(t, first), comment: "Took a voucher" });
  expect(await owed(t, first, second)).toEqual([0n, 20_00n]);
  await pay(t, second);
  await reopenDebt(t.desk, { ...by(t, first), comment: "The other one was meant" });
  expect(await owed(t, first, second)).toEqual([30_00n, 0n]);
  await life.expectVerified();
});

test("of two equal debts, paying the younger leaves the older", async () => {
  const life = await paymentLife({ lastFour: "0002" });
  const { t, id: payment } = life;
  const [older, younger] = [
    await t.request({ payment, amount: 30_00 }),
    await t.request({ payment, amount: 30_00 }),
  ];
  await t.worker.drain();
  expect(await owed(t, older.id, younger.id)).toEqual([30_00n, 30_00n]);
  await pay(t, younger.id);
  expect(await owed(t, older.id, younger.id)).toEqual([30_00n, 0n]);
  await life.expectVerified();
});

test("a retired payment's debt stays, and is paid from the sale's new record", async () => {
  const sale = { lastFour: "0002", providerReference: "S-1" };
  const life = await paymentLife(sale);
  const { t } = life;
  const debt = await life.refund(60_00);
  await life.retire();
  expect(await owed(t, debt)).toEqual([60_00n]);
  await expect(pay(t, debt)).rejects.toMatchObject({ code: "payment_not_refundable" });

  const anew = await t.addPayment(sale);
  expect(await pay(t, debt)).toMatchObject({ paymentId: anew.id, amount: 60_00n });
  expect(await countAttention(t.desk.db.read)).toBe(0);
  await life.expectVerified();
});

test("a debt of the provider's record is paid from the shop's once the two are joined", async () => {
  const t = await testDesk();
  const [{ paymentId }] = await enterFetched(t, { sales: [fetchedSale({ amount: 110_00n })] });
  const debt = await t.request({ payment: paymentId, amount: 60_00 });
  const say = await send(t, debt);
  await say("declined");
  const shop = lifeOf(t, (await t.addPayment({ reference: "WEB-1", orderId: "O-1" })).id);
  await shop.answer("same_sale");
  expect(await owed(t, debt.id)).toEqual([60_00n]);

  expect(await again(t, debt.id)).toMatchObject({ paymentId: shop.id, amount: 60_00n, dueAt: debt.dueAt });
  expect(await owed(t, debt.id)).toEqual([0n]);
  await shop.expectVerified();
});

test("of a refund that is sent item by item, only the declined item is owed, by the same date", async () => {
  const { t, provider, sell, send } = await connectedDesk("iyzico");
  const payment = await sell({ items: [50_00, 30_00, 20_00] });
  provider.expect({}, { does: "decline" });
  const paid = await send(payment, 100_00);
  const rest = await t.desk.db.read.refund.findFirstOrThrow({ where: { parentId: paid.id } });
  expect(rest).toMatchObject({ debt: "owed", owedAmount: 30_00n, dueAt: paid.dueAt });
  expect(await owed(t, paid.id)).toEqual([0n]);

  t.clock.advance(DAY_MS);
  const repeat = await again(t, rest.id);
  expect(repeat.dueAt).toEqual(paid.dueAt);
  await approveRefund(t.desk, by(t, repeat.id));
  await t.worker.drain();
  expect(provider.ledger.payouts()).toEqual([50_00, 20_00, 30_00]);
  expect(await countAttention(t.desk.db.read)).toBe(0);
  await lifeOf(t, payment.id).expectVerified();
});

async function declinedAndRepeated() {
  const life = await paymentLife({ items: [line("A", 100_00)] });
  const { t } = life;
  const first = await t.request({ payment: life.id, amount: 30_00 });
  const say = await send(t, first);
  await say("declined");
  const repeat = await again(t, first.id);
  const accept = () => acceptDispute(t.desk, { ...by(t, first.id), amount: 30_00, evidence });
  return { life, t, first, repeat, accept, paysLate: () => say("succeeded", "callback") };
}

test.for(["waits", "is rejected"])("a late payout while the repeat %s leaves nothing owed", async (fate) => {
  const { life, t, first, repeat, accept, paysLate } = await declinedAndRepeated();
  await paysLate();
  if (fate === "is rejected") await rejectRefund(t.desk, { ...by(t, repeat.id), comment: "Paid" });
  await accept();
  expect(await owed(t, first.id, repeat.id)).toEqual([0n, 0n]);
  expect(await life.read()).toMatchObject({ refunded: 30_00, reserved: 0 });
  await life.expectVerified();
});

test("a repeat that fails after the first try turned out to be paid is not owed", async () => {
  const { life, t, first, repeat, accept, paysLate } = await declinedAndRepeated();
  await approveRefund(t.desk, by(t, repeat.id));
  const say = await send(t, repeat);
  await paysLate();
  await say("declined");
  await expect(again(t, repeat.id)).rejects.toMatchObject({ code: "changed_meanwhile" });
  const record = await findRefund(t.desk.db.read, t.users.finance, repeat.id);
  expect(await readDebt(t.desk.db.read, record)).toMatchObject({ state: "owed", caution: "held" });
  await accept();
  expect(await owed(t, first.id, repeat.id)).toEqual([0n, 0n]);
  expect(await life.read()).toMatchObject({ refunded: 30_00, reserved: 0 });
  await life.expectVerified();
});

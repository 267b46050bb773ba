import { expect, test } from "vitest";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { paymentLife } from "@/tests/support/payment-life";
import { confirmOpenProposal } from "@/tests/support/statement-file";
import { acceptDispute } from "./accept-dispute";
import { countAttention } from "./count-attention";
import { proposeResolution } from "./propose-resolution";
import { readPaymentCases } from "./read-payment-cases";

const evidence = "Seen in the panel";

/** Of 100.00, a refund is declined, repeated, and then paid after all. The sandbox pays the repeat, unless its outcome is given. */
async function paidTwice(amount, outcomeOfRepeat?: string) {
  const life = await paymentLife();
  const { t, id: paymentId } = life;
  async function send(outcome) {
    const { id: refundId } = await t.request({ payment: paymentId, amount });
    const { attempt } = await beginCall(t.desk, { refundId, paymentId, worker: "elsewhere 1" });
    const say = (said, kind = "callback") =>
      recordAnswer(t.desk, { refundId, attemptId: attempt.id, kind, answer: { outcome: said } });
    await say(outcome, "send");
    return { refundId, say };
  }
  const first = await send("declined");
  const repeat = outcomeOfRepeat ? await send(outcomeOfRepeat) : { refundId: await life.refund(amount) };
  await first.say("succeeded");
  await acceptDispute(t.desk, { actor: t.users.finance, refundId: first.refundId, amount, evidence });
  return { ...life, repeat };
}

test("a repeat that fits in the sale stays before a person until two recover it or write it off", async () => {
  const life = await paidTwice(30_00);
  const { t, id, repeat } = life;
  const payment = await t.desk.db.read.payment.findUniqueOrThrow({ where: { id } });
  expect(await readPaymentCases(t.desk.db.read, t.users.finance, payment)).toMatchObject([
    { kind: "paid_twice", amount: 30_00n, refunds: [{ id: repeat.refundId }, { status: "succeeded" }] },
  ]);
  expect(await countAttention(t.desk.db.read)).toBe(1);

  await life.answer("recovered", { amount: 10_00 });
  await expect(life.confirm(t.users.finance)).rejects.toMatchObject({ code: "own_request" });
  await life.confirm();
  expect(await life.openCases()).toMatchObject([{ kind: "paid_twice", amount: 20_00n }]);
  await life.answer("written_off");
  await life.confirm();
  expect(await life.openCases()).toEqual([]);
  expect(await life.read()).toMatchObject({ hold: null, refunded: 60_00, refundable: 40_00 });

  await life.chargeBack(50_00);
  expect(await life.openCases()).toMatchObject([{ kind: "overpaid", amount: 10_00n }]);
  await life.expectVerified();
});

test.each([
  [60_00, { overpaid: 20_00n, paid_twice: 40_00n }],
  [100_00, { overpaid: 100_00n }],
])("of %i paid twice, what is overpaid is not counted again", async (amount, cases) => {
  const life = await paidTwice(amount);
  expect(Object.fromEntries((await life.openCases()).map((one) => [one.kind, one.amount]))).toEqual(cases);
  await life.expectVerified();
});

test("two people can find that both refunds were owed", async () => {
  const life = await paidTwice(30_00);
  await life.answer("separate");
  expect(await life.openCases()).toHaveLength(1);
  await life.confirm();
  expect(await life.openCases()).toEqual([]);
  await life.expectVerified();
});

test.each(["pending", "succeeded"])(
  "the case ends when a repeat that was %s proves unpaid",
  async (outcome) => {
    const { t, repeat, openCases, expectVerified } = await paidTwice(30_00, outcome);
    expect(await openCases()).toMatchObject([{ kind: "paid_twice" }]);
    t.clock.advance(MINUTE_MS);
    await repeat.say("declined");
    if (outcome === "succeeded") {
      const { refundId } = repeat;
      await proposeResolution(t.desk, { actor: t.users.finance, refundId, evidence, kind: "correction" });
      await confirmOpenProposal(t);
    }
    expect(await openCases()).toEqual([]);
    await expectVerified();
  },
);

test("a succeeded refund that the provider paid a second time opens the case too", async () => {
  const life = await paymentLife();
  const { t } = life;
  const refundId = await life.refund(30_00);
  const { attemptId } = await t.refund(refundId);
  await recordAnswer(t.desk, { refundId, attemptId, kind: "callback", answer: { outcome: "mismatch" } });
  await acceptDispute(t.desk, { actor: t.users.finance, refundId, amount: 30_00, evidence });
  expect(await life.openCases()).toMatchObject([{ kind: "paid_twice", amount: 30_00n }]);
  await life.expectVerified();
});

import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";

const paidByBank = async ({ desk }) =>
  (await desk.db.read.sandboxEntry.findMany()).map(({ amount }) => amount);

test("an open or lost chargeback leaves nothing to refund, and a won one everything", async () => {
  const life = await paymentLife({ items: [line("A", 100_00)] });
  expect(await Promise.all([life.chargeBack(100_00), life.chargeBack(100_00)])).toEqual(
    expect.arrayContaining([{ created: true }, { created: false }]),
  );
  for (const decide of [() => {}, () => life.decide("lost")]) {
    await decide();
    expect(await life.read()).toMatchObject({
      status: "captured",
      chargedBack: 100_00,
      refundable: 0,
      items: [{ refundable: 0 }],
    });
    for (const wanted of [1, { full: true }, { items: [{ reference: "A", quantity: 1 }] }])
      await expect(life.refund(wanted)).rejects.toMatchObject({ data: { refundable: 0 } });
  }
  await life.decide("won");
  await life.decide("won");
  expect(await life.read()).toMatchObject({ chargedBack: 0, refundable: 100_00 });
  expect((await life.timeline()).slice(1)).toMatchObject([
    { type: "payment.charged_back" },
    { status: "lost" },
    { status: "won" },
  ]);
  await life.expectVerified();
});

test("a refund in full takes what a chargeback has left", async () => {
  const life = await paymentLife({ items: [line("A", 60_00), line("B", 40_00)] });
  await life.chargeBack(30_00);
  await life.refund({ full: true });
  expect(await life.read()).toMatchObject({ refunded: 70_00, refundable: 0, status: "partially_refunded" });
  expect(await life.openCases()).toEqual([]);
  await life.expectVerified();
});

test("a refund that no longer fits is held, also after approval, and goes out once the chargeback is won", async () => {
  const life = await paymentLife();
  const { t } = life;
  const { id: refundId } = await t.request({ actor: t.users.support, payment: life.id, amount: 60_00 });
  await life.chargeBack(50_00);
  await approveRefund(t.desk, { actor: t.users.finance, refundId });
  await t.pass(DAY_MS);
  await life.decide("lost");
  await t.pass(DAY_MS);
  expect(await paidByBank(t)).toEqual([]);
  expect(await life.read()).toMatchObject({ hold: "chargeback", refunds: [{ status: "scheduled" }] });
  expect(await life.openCases()).toMatchObject([{ kind: "chargeback", amount: 10_00n }]);
  await life.expectVerified();

  await life.decide("won");
  await t.worker.drain();
  expect(await paidByBank(t)).toEqual([60_00n]);
  expect([await life.openCases(), (await life.read()).hold]).toEqual([[], null]);
  await life.expectVerified();
});

test("of two refunds, the one that still fits goes out, and withdrawing the other ends the case", async () => {
  const life = await paymentLife();
  const { t } = life;
  for (const amount of [40_00, 40_00]) await t.request({ payment: life.id, amount });
  await life.chargeBack(40_00);
  await t.worker.drain();
  expect(await paidByBank(t)).toEqual([40_00n]);
  const held = (await life.read()).refunds.find(({ status }) => status === "scheduled");
  await withdrawRefund(t.desk, { actor: t.partner.actor, refundId: held.id });
  expect([await life.openCases(), (await life.read()).refundable]).toEqual([[], 20_00]);
  await life.expectVerified();
});

test("when a chargeback and a request race, nothing is sent", async () => {
  const { t, expectVerified } = await paymentLife();
  for (let round = 0; round < 10; round += 1) {
    const life = lifeOf(t, (await t.addPayment()).id);
    const calls = [() => life.chargeBack(100_00), () => t.request({ payment: life.id, amount: 1 })];
    await Promise.allSettled((round % 2 ? calls : calls.toReversed()).map((call) => call()));
    expect((await life.read()).chargedBack).toBe(100_00);
  }
  await t.worker.drain();
  expect(await paidByBank(t)).toEqual([]);
  await expectVerified();
});

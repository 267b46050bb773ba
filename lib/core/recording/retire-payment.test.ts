import { expect, test } from "vitest";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";

test("a retired payment reads as failed, leaves the totals, and takes nothing more", async () => {
  const life = await paymentLife({ amount: 8990_00 });
  const { t } = life;
  await expect(life.retire(t.users.support)).rejects.toMatchObject({ code: "forbidden" });
  await Promise.all([life.retire(t.users.finance), life.retire()]);
  expect(await life.read()).toMatchObject({
    status: "failed",
    refundable: 0,
    retiredAt: t.clock.now().toISOString(),
  });
  expect((await life.timeline()).slice(1)).toMatchObject([
    { type: "payment.retired", comment: "Not a sale" },
  ]);
  expect(await t.desk.db.read.dailyTotal.count({ where: { sum: { not: 0n } } })).toBe(0);
  await expect(life.refund(1)).rejects.toMatchObject({ code: "payment_not_refundable" });
  await expect(life.correct({ amount: 1 })).rejects.toMatchObject({ code: "payment_retired" });
  await expect(life.chargeBack(1)).rejects.toMatchObject({ code: "payment_not_paid" });
  await life.expectVerified();
});

test.each([
  ["a paid refund", (life) => life.refund(1)],
  ["an open refund", ({ t, id }) => t.request({ payment: id, amount: 1 })],
  ["a chargeback", (life) => life.chargeBack(1)],
])("a payment with %s stays", async (_, touch) => {
  const life = await paymentLife();
  await touch(life);
  await expect(life.retire()).rejects.toMatchObject({ code: "payment_has_refunds" });
});

test("of a retirement and a request, exactly one wins", async () => {
  const { t, expectVerified } = await paymentLife();
  for (let round = 0; round < 10; round += 1) {
    const life = lifeOf(t, (await t.addPayment()).id);
    const calls = [() => life.retire(), () => t.request({ payment: life.id, amount: 1 })];
    const results = await Promise.allSettled((round % 2 ? calls : calls.toReversed()).map((call) => call()));
    expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual([
      (await life.read()).retiredAt ? "payment_not_refundable" : "payment_has_refunds",
    ]);
  }
  await expectVerified();
});

test("the same content does not bring it back, and the right content takes over its references", async () => {
  const sale = { reference: "SALE", amount: 8990_00, providerReference: "P-1", items: [line("A", 1)] };
  const life = await paymentLife(sale);
  await life.retire();
  expect(await life.t.addPayment(sale)).toMatchObject({ id: life.id, status: "failed" });
  expect(await life.t.addPayment({ ...sale, amount: 899_00 })).toMatchObject({
    reference: "SALE",
    providerReference: "P-1",
    refundable: 899_00,
    items: [{ reference: "A" }],
  });
  expect(await life.read()).toMatchObject({
    reference: "SALE:retired-1",
    providerReference: null,
    refundable: 0,
  });
  await life.expectVerified();
});

import { describe, expect, test } from "vitest";
import { recordChargeback } from "@/lib/core/payments/chargebacks";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { beginCall } from "@/lib/core/sending/begin-call";
import { declinePaymentCase } from "@/lib/features/attention/decide-payment-case";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";

const ITEMS = [line("A", 60_00, 2), line("B", 40_00)];
const LAST_WEEK = "2026-06-08T09:00:00.000Z";

const paidTotals = async ({ desk }) =>
  (await desk.db.read.dailyTotal.findMany({ where: { measure: "paid", count: { not: 0 } } })).map(
    ({ date, sum }) => [date, sum],
  );
const listed = async ({ desk }, filter) =>
  (await listPayments(desk, { actor: COMMAND_LINE, filter: paymentFilterSchema.parse(filter) })).data.map(
    ({ reference }) => reference,
  );
const amountsOf = async (life) => (await life.read()).items.map(({ amount }) => amount);
const askAsSupport = ({ t, id }, wanted) => t.request({ actor: t.users.support, payment: id, ...wanted });

test("a mistyped amount is put right, with before and after in the timeline, once", async () => {
  const life = await paymentLife({ amount: 8990_00 });
  expect(await life.correct({ amount: 899_00 }, life.t.users.finance)).toBe("corrected");
  expect(await life.correct({ amount: 899_00 })).toBe("unchanged");
  expect(await life.read()).toMatchObject({ amount: 899_00, refundable: 899_00, status: "captured" });
  expect((await life.timeline()).slice(1)).toMatchObject([
    {
      type: "payment.corrected",
      comment: "Mistyped",
      changes: [{ field: "amount", from: 8990_00, to: 899_00 }],
    },
  ]);
  await expect(life.refund(899_01)).rejects.toMatchObject({ data: { refundable: 899_00 } });
  await life.expectVerified();
});

test("search, lists and daily totals follow", async () => {
  const life = await paymentLife({ orderId: "WRONG-77", customer: { id: "C-1", name: "Ayşe Örnek" } });
  const { t } = life;
  await t.addPayment({ amount: 70_00 });
  expect(await listed(t, { q: "wrong-77" })).toEqual(["PAY-1"]);
  await life.correct({
    amount: 50_00,
    paidAt: LAST_WEEK,
    orderId: "RIGHT-88",
    customer: { name: "Işıl Örnek" },
  });

  for (const q of ["wrong-77", "ayse"]) expect(await listed(t, { q })).toEqual([]);
  for (const q of ["right-88", "isil", "C-1"]) expect(await listed(t, { q })).toEqual(["PAY-1"]);
  expect(await listed(t, { to: "2026-06-08" })).toEqual(["PAY-1"]);
  expect(await listed(t, { sort: "amount", direction: "asc" })).toEqual(["PAY-1", "PAY-2"]);
  expect((await paidTotals(t)).sort()).toEqual([
    ["2026-06-08", 50_00n],
    ["2026-06-14", 70_00n],
  ]);
  await life.expectVerified();
});

test("only finance and the payment's own partner may correct", async () => {
  const { t, correct } = await paymentLife();
  await expect(correct({ amount: 1 }, t.users.support)).rejects.toMatchObject({ code: "forbidden" });
  await expect(correct({ amount: 1 }, (await t.addPartner()).actor)).rejects.toMatchObject({
    code: "payment_not_found",
  });
});

test("it never goes below what is refunded or reserved, and the status follows", async () => {
  const life = await paymentLife();
  await life.refund(30_00);
  const open = await askAsSupport(life, { amount: 20_00 });
  await expect(life.correct({ amount: 49_99 })).rejects.toMatchObject({
    code: "amount_below_refunded",
    data: { minimum: 50_00 },
  });
  await life.correct({ amount: 50_00 });
  await withdrawRefund(life.t.desk, { actor: life.t.users.support, refundId: open.id });
  await life.correct({ amount: 30_00 });
  expect((await life.read()).status).toBe("refunded");
  await life.correct({ amount: 45_00 });
  expect(await life.read()).toMatchObject({ status: "partially_refunded", refundable: 15_00 });
  await life.expectVerified();
});

test("of a correction and a request that exclude each other, exactly one wins", async () => {
  const { t, expectVerified } = await paymentLife();
  for (let round = 0; round < 10; round += 1) {
    const life = lifeOf(t, (await t.addPayment({ items: [line(`A${round}`, 100_00)] })).id);
    const calls = [() => life.correct({ amount: 50_00 }), () => askAsSupport(life, { amount: 80_00 })];
    const results = await Promise.allSettled((round % 2 ? calls : calls.toReversed()).map((call) => call()));
    const [refusal, ...others] = results.flatMap(({ reason }) => reason?.code ?? []);
    const { amount, reserved } = await life.read();
    expect([refusal, others, reserved]).toEqual(
      amount === 50_00 ? ["refund_amount_exceeds_remaining", [], 0] : ["amount_below_refunded", [], 80_00],
    );
  }
  await expectVerified();
});

describe("what directs money", () => {
  test.each([{ paidAt: LAST_WEEK }, { providerReference: "P-2" }, { items: ITEMS }, { shipping: 5_00 }])(
    "%j waits for an open refund",
    async (fields) => {
      const life = await paymentLife({ items: [line("A", 100_00)] });
      const { id: refundId } = await askAsSupport(life, { amount: 1 });
      const [field] = Object.keys(fields);
      await expect(life.correct(fields)).rejects.toMatchObject({
        code: "refund_in_progress",
        data: { field },
      });
      expect(await life.correct({ orderId: "ORDER", customer: { name: "Sample" } })).toBe("corrected");
      await withdrawRefund(life.t.desk, { actor: life.t.users.support, refundId });
      expect(await life.correct(fields)).toBe("corrected");
      await life.expectVerified();
    },
  );

  test("on a manual account the customer does, since finance pays to them", async () => {
    const { t } = await paymentLife();
    const partner = await t.addPartner({ sandbox: false });
    const life = lifeOf(t, (await t.addPayment({ partner })).id);
    await askAsSupport(life, { amount: 1 });
    await expect(life.correct({ customer: { name: "Other" } }, partner.actor)).rejects.toMatchObject({
      data: { field: "customerName" },
    });
  });

  test("the account moves with its totals, once no refund is open", async () => {
    const { t, account, partner, sell } = await connectedDesk("paytalya");
    const providerAccountId = (await t.addPartner({ sandbox: false })).partner.defaultAccountId;
    const life = lifeOf(t, (await sell()).id);
    const move = () => life.correct({ providerAccount: providerAccountId }, t.users.finance);
    await expect(move()).rejects.toMatchObject({ code: "provider_account_not_found" });
    await t.desk.db.write((tx) =>
      tx.accountGrant.create({ data: { partnerId: partner.actor.id, providerAccountId } }),
    );
    await life.report(10_00);
    const { id: refundId } = await askAsSupport(life, { amount: 1 });
    await expect(move()).rejects.toMatchObject({ code: "refund_in_progress" });
    await withdrawRefund(t.desk, { actor: t.users.support, refundId });
    await move();
    await life.confirm(t.users.secondFinance);
    expect((await life.read()).providerAccount).toBe(providerAccountId);
    expect(
      await t.desk.db.read.dailyTotal.count({ where: { providerAccountId: account.id, sum: { not: 0n } } }),
    ).toBe(0);
    await life.expectVerified();
  });

  test("the amount cannot rise during or after a void, which returns the whole sale", async () => {
    const { t, id, correct } = await paymentLife({ paidAt: EARLIER_TODAY });
    const { id: refundId } = await t.request({ payment: id, full: true });
    await beginCall(t.desk, { refundId, paymentId: id, worker: "elsewhere 1" });
    await expect(correct({ amount: 200_00 })).rejects.toMatchObject({ code: "refund_in_progress" });

    const voided = lifeOf(t, (await t.addPayment({ paidAt: EARLIER_TODAY })).id);
    await voided.refund({ full: true });
    await expect(voided.correct({ amount: 200_00 })).rejects.toMatchObject({ code: "invalid_request" });
  });

  test("a missing provider's id stops a request, and can be added", async () => {
    const { t, provider, partner, sell, send } = await connectedDesk("iyzico");
    const payment = await sell({ recorded: { providerReference: null } });
    const life = lifeOf(t, payment.id);
    await expect(askAsSupport(life, { amount: 30_00 })).rejects.toMatchObject({
      code: "provider_reference_missing",
    });
    await life.correct({ providerReference: "sale-1" }, partner.actor);
    await send(payment, 30_00);
    expect(provider.ledger.payouts()).toEqual([30_00]);
  });

  test("a partner cannot free the id of a refunded sale, to record that sale anew", async () => {
    const { t, partner, sell, send } = await connectedDesk("iyzico");
    const payment = await sell();
    expect((await send(payment, 30_00)).status).toBe("succeeded");
    const { correct } = lifeOf(t, payment.id);
    await expect(correct({ providerReference: null }, partner.actor)).rejects.toMatchObject({
      code: "payment_has_refunds",
    });
  });

  test("nor the id of its item", async () => {
    const { t, partner, sell, send } = await connectedDesk("iyzico");
    const payment = await sell();
    await send(payment, 30_00);
    const { correct } = lifeOf(t, payment.id);
    const items = (providerReference) => [
      { reference: "LINE", name: "Shirt", quantity: 1, amount: 100_00, providerReference },
    ];
    expect(await correct({ items: items("TX1") }, partner.actor)).toBe("corrected");
    await expect(correct({ items: items("TX2") }, partner.actor)).rejects.toMatchObject({
      code: "payment_has_refunds",
    });
  });

  test.each(["refund", "chargeback"])(
    "staff need a second person to free a sale's id after a %s",
    async (way) => {
      const { t, sell, send } = await connectedDesk("iyzico");
      const payment = await sell();
      const { correct, confirm, openCases, expectVerified } = lifeOf(t, payment.id);
      const input = { reference: "CB-1", amount: 30_00 };
      if (way === "refund") await send(payment, 30_00);
      else await recordChargeback(t.desk, { actor: t.users.finance, payment: payment.id, input });

      expect(await correct({ providerReference: "other" }, t.users.finance)).toBe("awaits_second_person");
      expect(await openCases()).toMatchObject([{ kind: "correction", amount: 30_00n }]);
      await expect(confirm(t.users.finance)).rejects.toMatchObject({ code: "own_request" });
      expect((await t.payment(payment.id)).providerReference).toBe(payment.providerReference);
      await confirm(t.users.secondFinance);
      expect((await t.payment(payment.id)).providerReference).toBe("other");
      await expectVerified();
    },
  );
});

describe("an increase by staff", () => {
  async function proposed() {
    const life = await paymentLife();
    const propose = (amount) => life.correct({ amount, orderId: "ORDER" }, life.t.users.finance);
    expect(await propose(150_00)).toBe("awaits_second_person");
    return { ...life, propose };
  }

  test("changes nothing until another person of finance confirms it", async () => {
    const { t, read, confirm, propose, openCases, expectVerified } = await proposed();
    await propose(150_00);
    expect(await openCases()).toMatchObject([{ kind: "correction", amount: 50_00n }]);
    await expect(confirm(t.users.finance)).rejects.toMatchObject({ code: "own_request" });
    for (const actor of [t.users.support, t.partner.actor, COMMAND_LINE])
      await expect(confirm(actor)).rejects.toMatchObject({ code: "forbidden" });
    expect(await read()).toMatchObject({ refundable: 100_00, orderId: null });

    const results = await Promise.allSettled([confirm(), confirm(t.users.admin)]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await read()).toMatchObject({ refundable: 150_00, orderId: "ORDER" });
    await expectVerified();
  });

  test("ends when it is declined, replaced, or the payment changes", async () => {
    const { t, propose, correct, openCases, read } = await proposed();
    await propose(160_00);
    const [open, ...others] = await openCases();
    expect([open.amount, others]).toEqual([60_00n, []]);
    await declinePaymentCase(t.desk, { actor: t.users.secondFinance, caseId: open.id });
    expect(await openCases()).toEqual([]);
    await propose(170_00);
    await correct({ amount: 90_00 });
    expect([await openCases(), (await read()).amount]).toEqual([[], 90_00]);
  });
});

describe("items", () => {
  test("a lower amount leaves each item what it has refunded", async () => {
    const life = await paymentLife({ items: ITEMS });
    await life.refund({ items: [{ reference: "B", quantity: 1 }] });
    await life.correct({ amount: 50_00 });
    expect(await amountsOf(life)).toEqual([10_00, 40_00]);
    await life.expectVerified();
  });

  test("keep their ids and refunds in a new order, and one with a refund can neither go nor shrink below it", async () => {
    const life = await paymentLife({ items: ITEMS });
    await life.refund({ items: [{ reference: "A", quantity: 2 }] });
    const [a, b] = (await life.read()).items;
    for (const items of [[ITEMS[1]], [line("A", 59_99, 2), ITEMS[1]]])
      await expect(life.correct({ items })).rejects.toMatchObject({
        code: "amount_below_refunded",
        data: { item: "A" },
      });
    await expect(life.correct({ items: [line("A", 60_00), ITEMS[1]] })).rejects.toMatchObject({
      code: "invalid_request",
    });
    await life.correct({ items: [line("B", 30_00), line("C", 10_00), ITEMS[0]] });
    expect((await life.read()).items).toMatchObject([
      { id: b.id, amount: 30_00 },
      { amount: 10_00 },
      { id: a.id, refunded: 60_00 },
    ]);
    await life.expectVerified();
  });

  test("a discount can grow", async () => {
    const life = await paymentLife({ amount: 90_00, items: [...ITEMS, line("D", -10_00)] });
    await life.correct({ amount: 80_00, items: [...ITEMS, line("D", -20_00)] });
    expect(await amountsOf(life)).toEqual([48_00, 32_00, 0]);
  });

  test("one that a failed refund names stays without an amount, and dropping it again changes nothing", async () => {
    const life = await paymentLife({ items: ITEMS, lastFour: "0002" });
    await life.refund({ items: [{ reference: "B", quantity: 1 }] });
    expect(await life.correct({ items: [ITEMS[0]] })).toBe("corrected");
    expect(await life.correct({ items: [ITEMS[0]] })).toBe("unchanged");
    expect(await amountsOf(life)).toEqual([100_00, 0]);
    await life.correct({ items: ITEMS });
    expect(await amountsOf(life)).toEqual([60_00, 40_00]);
    await life.expectVerified();
  });

  test("that are added later share the earlier refunds", async () => {
    const life = await paymentLife();
    await life.refund(50_00);
    await life.correct({ items: ITEMS });
    expect((await life.read()).items).toMatchObject([{ refundable: 30_00 }, { refundable: 20_00 }]);
    await life.expectVerified();
  });
});

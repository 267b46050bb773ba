import { describe, expect, test } from "vitest";
import { DAY_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { verify } from "@/lib/features/verify/verify";
import { DAY_END, EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { recordManualRefund } from "./record-manual-refund";

const item = (reference, amount, quantity = 1) => ({
  reference,
  name: `Sample ${reference}`,
  quantity,
  amount,
});
const sent = async (t) =>
  (await t.desk.db.read.attempt.findMany({ where: { kind: "send" }, orderBy: { seq: "asc" } })).map(
    ({ method, amount }) => `${method} ${amount}`,
  );

describe("balances", () => {
  test("an open refund reserves its amount until it is rejected", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment();
    const first = await t.request({ payment, amount: 70_00, actor: t.users.support });
    expect(await t.payment(payment)).toMatchObject({
      status: "captured",
      reserved: 70_00,
      refundable: 30_00,
    });
    await expect(t.request({ payment, amount: 40_00 })).rejects.toMatchObject({
      code: "refund_amount_exceeds_remaining",
      data: { refundable: 30_00 },
    });
    await rejectRefund(t.desk, { actor: t.users.finance, refundId: first.id, comment: "Not returned" });
    expect((await t.request({ payment, amount: 40_00 })).status).toBe("scheduled");
  });

  test.each([
    [25_99, [{ amount: 25_00 }, { amount: 99 }], ["credit 2500", "credit 99"]],
    [76_00, [{ amount: 30_00 }, { full: true }], ["credit 3000", "credit 4600"]],
  ])("%i is refunded to the last kuruş, each part with its explicit amount", async (amount, parts, calls) => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ amount });
    for (const part of parts) await t.request({ payment, ...part });
    await t.worker.drain();
    expect(await sent(t)).toEqual(calls);
    expect(await t.payment(payment)).toMatchObject({ status: "refunded", refunded: amount, refundable: 0 });
  });

  test("a request stops if the balance is not the one that was seen", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment();
    const request = (key) => t.request({ payment, amount: 30_00, seenRefundable: 100_00n, keys: [key] });
    const first = await request("tab 1");
    expect((await request("tab 1")).id).toBe(first.id);
    await expect(request("tab 2")).rejects.toMatchObject({
      code: "balance_changed",
      data: { refundable: 70_00 },
    });
  });

  test("one key used on two payments at once makes one refund", async () => {
    const t = await testDesk();
    const payments = [await t.addPayment(), await t.addPayment()];
    const results = await Promise.allSettled(
      payments.map(({ id }) => t.request({ payment: id, amount: 1, keys: ["k"] })),
    );
    expect(results.map((result) => result.reason?.code ?? "accepted").sort()).toEqual([
      "accepted",
      "idempotency_conflict",
    ]);
  });

  test("a declined amount is free again, and history shows both refunds", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ lastFour: "0002" });
    await t.request({ payment, amount: 100_00 });
    await t.worker.drain();
    await t.request({ payment, amount: 100_00 });
    expect((await t.payment(payment)).refunds).toMatchObject([
      { status: "failed", resultCode: "05" },
      { status: "scheduled" },
    ]);
  });

  test("the commission's parts add up, also after a part was rejected", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ commission: 1_00 });
    const rejected = await t.request({ payment, amount: 50_50, actor: t.users.support });
    const parts = [await t.request({ payment, amount: 33_33 })];
    await rejectRefund(t.desk, { actor: t.users.finance, refundId: rejected.id, comment: "No" });
    parts.push(await t.request({ payment, amount: 33_33 }), await t.request({ payment, full: true }));
    expect(parts.map(({ commission }) => commission)).toEqual([33n, 33n, 34n]);
  });
});

describe("refusals", () => {
  test("a pending, failed, voided or refunded payment is not refundable, and no provider is called", async () => {
    const t = await testDesk();
    const used = [await t.addPayment({ paidAt: EARLIER_TODAY }), await t.addPayment()];
    for (const { id } of used) await t.request({ payment: id, full: true });
    await t.worker.drain();
    const statuses = [];
    for (const { id } of [
      await t.addPayment({ status: "pending" }),
      await t.addPayment({ status: "failed" }),
      ...used,
    ]) {
      const refusal = await t.request({ payment: id, amount: 1 }).catch((error) => error);
      statuses.push(`${refusal.code} ${refusal.data.paymentStatus}`);
    }
    expect(statuses).toEqual(
      ["pending", "failed", "voided", "refunded"].map((status) => `payment_not_refundable ${status}`),
    );
    await t.worker.drain();
    expect(await sent(t)).toHaveLength(2);
  });

  test("another currency, a viewer and a closed window are refused", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ currency: "USD" });
    await expect(t.request({ payment, amount: 50_00, currency: "TRY" })).rejects.toMatchObject({
      code: "currency_mismatch",
    });
    await expect(t.request({ payment, amount: 1, actor: t.users.viewer })).rejects.toMatchObject({
      code: "forbidden",
    });
    t.clock.advance(364 * DAY_MS);
    await t.request({ payment, amount: 1 });
    t.clock.advance(1);
    await expect(t.request({ payment, amount: 1 })).rejects.toMatchObject({ code: "refund_window_closed" });
  });
});

describe("items", () => {
  test("an item has a limit of its own", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({
      amount: 50_00,
      items: [item("A", 40_00), item("B", 10_00)],
    });
    const toAppError = (items) => t.request({ payment, items }).catch((error) => error);
    expect(await toAppError([{ reference: "B", amount: 20_00 }])).toMatchObject({
      message: "At most 10.00 TRY of item B can be refunded.",
      data: { refundable: 10_00 },
    });
    expect((await toAppError([{ reference: "B", quantity: 2 }])).code).toBe(
      "refund_quantity_exceeds_remaining",
    );
    expect((await toAppError([{ reference: "C", quantity: 1 }])).code).toBe("item_not_found");
    expect((await toAppError(Array(2).fill({ reference: "B", amount: 6_00 }))).message).toMatch(
      /named twice/,
    );
  });

  test("three units of 100.00 give 33.33, 33.33 and 33.34", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ items: [item("A", 100_00, 3)] });
    const amounts = [];
    for (let unit = 0; unit < 3; unit += 1) {
      amounts.push((await t.request({ payment, items: [{ reference: "A", quantity: 1 }] })).amount);
    }
    await t.worker.drain();
    expect(amounts).toEqual([33_33n, 33_33n, 33_34n]);
    expect((await t.payment(payment)).items).toMatchObject([{ refundable: 0, refundedQuantity: 3 }]);
  });

  test("a coupon and a refund by amount are both spread in proportion", async () => {
    const t = await testDesk();
    const { id: payment, items } = await t.addPayment({
      amount: 90_00,
      items: [item("A", 60_00), item("B", 40_00), item("GIFT", 0)],
    });
    expect(items.map(({ refundable }) => refundable)).toEqual([54_00, 36_00, 0]);
    const { lines } = await t.request({ payment, amount: 10_01 });
    expect(lines.map(({ amount }) => amount)).toEqual([6_01n, 4_00n]);
    expect((await t.request({ payment, items: [{ reference: "B", quantity: 1 }] })).amount).toBe(32_00n);
    await t.worker.drain();
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });
});

describe("void or credit", () => {
  test("a full refund of today's sale goes as a void", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ paidAt: EARLIER_TODAY });
    await t.request({ payment, amount: 100_00 });
    await t.worker.drain();
    expect([await sent(t), (await t.payment(payment)).status]).toEqual([["void 10000"], "voided"]);
  });

  test("a partial refund of today's sale is held, and sent after day-end", async () => {
    const t = await testDesk();
    await t.worker.start();
    const { id: payment } = await t.addPayment({ paidAt: EARLIER_TODAY });
    const { id } = await t.request({ payment, amount: 30_00 });
    await t.pass(new Date(DAY_END) - t.clock.now() - 1);
    expect(await sent(t)).toEqual([]);
    t.clock.advance(1000);
    await expect.poll(async () => (await t.refund(id)).status).toBe("succeeded");
    expect(await sent(t)).toEqual(["credit 3000"]);
  });

  test("sold at 23:50 and approved at 00:10 is a credit, but a cancel never becomes one", async () => {
    const t = await testDesk({ now: "2026-06-15T20:55:00Z" });
    const request = async (terms) => {
      const { id: payment } = await t.addPayment({ paidAt: "2026-06-15T23:50:00+03:00" });
      return t.request({ payment, full: true, actor: t.users.support, terms });
    };
    const [refund, cancel] = [await request({}), await request({ voidOnly: true })];
    expect(refund.method).toBe("void");
    t.clock.advance(15 * MINUTE_MS);
    for (const { id } of [refund, cancel])
      await approveRefund(t.desk, { actor: t.users.finance, refundId: id });
    await t.worker.drain();
    expect(await sent(t)).toEqual(["credit 10000"]);
    expect(await t.refund(cancel.id)).toMatchObject({ status: "cancelled", resultCode: "void_not_possible" });
  });
});

test("a manual refund waits for finance to pay it and record the reference", async () => {
  const t = await testDesk();
  const partner = await t.addPartner({ sandbox: false });
  const { id: payment } = await t.addPayment({ partner });
  const { id: refundId } = await t.request({ payment, amount: 10_00, actor: partner.actor });
  await t.worker.drain();
  await t.pass(3 * DAY_MS);
  expect(await t.refund(refundId)).toMatchObject({ status: "processing", attention: "manual" });
  const record = (actor) => recordManualRefund(t.desk, { actor, refundId, bankReference: "EFT-1" });
  await expect(record(t.users.support)).rejects.toMatchObject({ code: "forbidden" });
  expect(await record(t.users.finance)).toMatchObject({ status: "succeeded", bankReference: "EFT-1" });
  await expect(record(t.users.finance)).rejects.toMatchObject({ code: "refund_state_conflict" });
});

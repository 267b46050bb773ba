import { describe, expect, test } from "vitest";
import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { recordProviderNotice } from "@/lib/core/sending/record-provider-notice";
import { enterFetched, enterSale, fetchedReturn, fetchedSale } from "@/tests/support/fetched-desk";
import { reportRefund } from "@/tests/support/money-out";
import { testDesk } from "@/tests/support/test-desk";

const items = [
  { id: "T-1", amount: 60_00n },
  { id: "T-2", amount: 40_00n },
];

async function withSale(fields = {}) {
  const t = await testDesk();
  const life = await enterSale(t, "new", fields);
  const tell = (...rows) => enterFetched(t, { returns: rows.map((row) => fetchedReturn(t, row)) });
  const row = () => t.desk.db.read.payment.findUniqueOrThrow({ where: { id: life.id } });
  return { t, life, tell, row };
}

describe("a fetched sale", () => {
  test("is recorded under the provider's id, and a reread only moves its confirmation once a day", async () => {
    const { t, life, row } = await withSale({ items, card: { maskedPan: "4543600000001234" } });
    expect(await life.read()).toMatchObject({
      reference: "S-1",
      providerReference: "S-1",
      refundable: 100_00,
    });
    const first = await row();
    expect(first).toMatchObject({ cardMaskedPan: null, itemCount: 2, providerConfirmedAt: t.clock.now() });
    t.clock.advance(HOUR_MS);
    await enterSale(t, "known", { items });
    expect(await row()).toEqual(first);
    t.clock.advance(DAY_MS);
    await enterSale(t, "known", { items });
    expect(await row()).toEqual({ ...first, providerConfirmedAt: t.clock.now() });
  });

  test("that is refused, failed or repeated holds up no other", async () => {
    const t = await testDesk();
    const sales = [{ id: "A", amount: 0n }, { id: "B", status: "failed" }, { id: "C" }, { id: "C" }];
    const outcomes = await enterFetched(t, { sales: sales.map(fetchedSale) });
    expect(outcomes.map(({ outcome }) => outcome)).toEqual(["refused", "skipped", "new", "new"]);
    expect(await t.desk.db.read.payment.count()).toBe(1);
  });

  test("is captured or fails after it was pending, and does not come back once retired", async () => {
    const { t, life } = await withSale({ status: "pending" });
    await enterSale(t, "updated", { items });
    await enterSale(t, "known", { status: "pending" });
    expect(await life.read()).toMatchObject({ status: "captured", items: [{}, {}] });
    await life.retire();
    await enterSale(t, "retired");
    await enterSale(t, "new", { id: "S-2", status: "pending" });
    const failed = await enterSale(t, "updated", { id: "S-2", status: "failed" });
    expect((await failed.read()).status).toBe("failed");
    await life.expectVerified();
  });

  test.each([{ amount: 120_00n }, { currency: "USD" }, { status: "failed" }])(
    "that differs holds its payment until two people overrule it: %o",
    async (other) => {
      const { t, life } = await withSale();
      await enterSale(t, "differs", other);
      await enterSale(t, "differs", other);
      expect(await life.read()).toMatchObject({ amount: 100_00, currency: "TRY", hold: "sale_differs" });
      expect(await life.openCases()).toHaveLength(1);
      await life.answer("overruled");
      await life.confirm();
      await enterSale(t, "differs", other);
      expect((await life.read()).hold).toBeNull();
      await life.expectVerified();
    },
  );
});

describe("a fetched return", () => {
  test("that comes before its sale waits for that sale alone, and is booked once", async () => {
    const t = await testDesk();
    const returns = [fetchedReturn(t, { currency: null })];
    await enterFetched(t, { returns });
    const namesake = await t.addPayment({ reference: "S-1", providerReference: "other" });
    const life = await enterSale(t, "new");
    await enterFetched(t, { sales: [fetchedSale()], returns });
    expect(await life.read()).toMatchObject({ refunded: 30_00, hold: null });
    expect((await t.payment(namesake.id)).refunded).toBe(0);
  });

  test("of ours counts once, also when its items' rows come apart", async () => {
    const { life, tell } = await withSale({ items });
    await life.refund(50_00);
    await tell({ key: "a", itemId: "T-1", amount: 30_00n });
    await tell({ key: "b", itemId: "T-2", amount: 20_00n });
    expect(await life.read()).toMatchObject({ refunded: 50_00, hold: null });
    await tell({ key: "c", itemId: "T-2", amount: 20_00n });
    expect((await life.read()).items.map(({ refunded }) => refunded)).toEqual([30_00, 40_00]);
    await life.expectVerified();
  });

  test.each(["before", "after"])("counts once when a file tells of it %s its items' rows", async (when) => {
    const { t, life, tell } = await withSale({ items });
    const file = () => reportRefund(t, life, { amount: 30_00, id: "shop-1" });
    if (when === "before") await file();
    await tell({ key: "a", itemId: "T-1", amount: 10_00n }, { key: "b", itemId: "T-2", amount: 20_00n });
    await file();
    await life.report(30_00);
    expect(await life.read()).toMatchObject({ refunded: 30_00, hold: null });
    await life.expectVerified();
  });

  test.each(["before", "after"])("counts once when the provider's notice comes %s it", async (when) => {
    const { t, life, tell, row } = await withSale();
    const callback = { desk: t.desk, account: { id: (await row()).providerAccountId } };
    const notify = () => recordProviderNotice(callback, { key: "N-1", reference: "S-1", paid: true });
    if (when === "before") await notify();
    await tell({});
    await notify();
    expect(await life.read()).toMatchObject({ refunded: 30_00, hold: null });
  });

  test("is booked from a total, less our own refunds", async () => {
    const { t, life } = await withSale();
    await life.refund(10_00);
    for (const refunded of [10_00n, 35_00n, 35_00n]) await enterSale(t, "known", { refunded });
    expect(await life.read()).toMatchObject({ refunded: 35_00, hold: null });
  });

  test("that may be an open request of ours holds the payment", async () => {
    const { t, life, tell } = await withSale();
    await t.request({ actor: t.users.support, payment: life.id, amount: 30_00 });
    await tell({});
    expect(await life.read()).toMatchObject({ refunded: 0, hold: "reported_refund" });
  });

  test.each([
    [{ unsure: true }, "reported_refund"],
    [{ type: "cancel", amount: null }, "reported_refund"],
    [{ amount: null }, "provider_notice"],
    [{ currency: "USD" }, "provider_notice"],
  ])("that cannot be booked asks a person once: %o", async (fields, hold) => {
    const { life, tell } = await withSale();
    await tell(fields);
    await tell(fields);
    expect(await life.read()).toMatchObject({ refunded: 0, hold });
    expect(await life.openCases()).toHaveLength(1);
    await life.expectVerified();
  });

  test("that is refused holds its own payment, and not the page", async () => {
    const { life, tell } = await withSale();
    const chargeback = { type: "chargeback", providerRefundId: "CB-1" };
    await tell({ ...chargeback, key: "a" }, { ...chargeback, key: "b", amount: 20_00n });
    expect(await life.read()).toMatchObject({ chargedBack: 30_00, hold: "provider_notice" });
    await life.expectVerified();
  });

  test("that cannot be read holds its payment until it can", async () => {
    const { t, life, tell } = await withSale();
    await enterFetched(t, { badRows: [{ saleId: "S-1", field: "price", mayBeReturn: true }] });
    expect((await life.read()).hold).toBe("provider_notice");
    await tell({});
    expect(await life.read()).toMatchObject({ refunded: 30_00, hold: null });
  });
});

import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { slicesOf } from "@/lib/base/spreadsheets/pace";
import { newId } from "@/lib/base/text/new-id";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { listRefunds, refundFilterSchema } from "@/lib/features/refund-views/list-refunds";
import { deskInMode } from "@/lib/platform/context/desk-in-mode";
import { testDesk } from "@/tests/support/test-desk";
import { totalPaymentList, totalRefundList } from "./total-list";

function totalsOf(rows) {
  return [...new Set(rows.map(({ currency }) => currency))].map((currency) => {
    const own = rows.filter((row) => row.currency === currency);
    return { currency, count: own.length, amount: String(own.reduce((sum, row) => sum + row.amount, 0n)) };
  });
}

test("the totals of any filter are those of its rows, in the page's mode", async () => {
  const t = await testDesk();
  const [other, live] = [await t.addPartner(), await t.addPartner({ sandbox: false })];
  const sales = [
    {},
    { partner: other, amount: 70_00, customer: { name: "Sample Buyer" } },
    { currency: "EUR" },
    { lastFour: "0002" },
    { paidAt: "2026-05-31T20:59:59.000Z" },
    { paidAt: "2026-05-31T21:00:00.000Z" },
    { partner: live },
  ];
  for (const [index, sale] of sales.entries()) {
    const { id } = await t.addPayment(sale);
    await t.request({ actor: (sale.partner ?? t.partner).actor, payment: id, amount: 1_01 + index });
    await t.request({ actor: t.users.support, payment: id, amount: 2_00, reason: "other" });
    await t.pass(index === 3 ? 20 * DAY_MS : 1000);
  }
  for (const status of ["pending", "failed"] as const) await t.addPayment({ status, amount: 9_99 });

  const [desk, actor] = [deskInMode(t.desk, "test"), t.users.support];
  const shared = [
    ...[
      {},
      { currency: "EUR" },
      { partnerId: other.partner.id },
      { q: "buyer" },
      { q: "70" },
      { sort: "amount" },
    ],
    ...[{ providerAccountId: t.partner.partner.defaultAccountId }, { from: "2026-06-01", to: "2026-06-30" }],
    ...[{ to: "2026-05-31" }, { from: "2026-07-01" }],
  ];
  const expectSame = (totals, { data }, filter) =>
    expect(new Set(totals), JSON.stringify(filter)).toEqual(new Set(totalsOf(data)));
  for (const given of shared) {
    for (const more of [{}, { status: "pending" }, { status: "partially_refunded" }]) {
      const request = { actor, filter: paymentFilterSchema.parse({ ...given, ...more }) };
      expectSame(await totalPaymentList(desk, request), await listPayments(desk, request), request.filter);
    }
    const paid = { status: "succeeded" };
    for (const more of [
      {},
      paid,
      { ...paid, dateOf: "settledAt" },
      { late: true },
      { mine: true, reason: "other" },
    ]) {
      const request = { actor, filter: refundFilterSchema.parse({ ...given, ...more }) };
      expectSame(await totalRefundList(desk, request), await listRefunds(desk, request), request.filter);
    }
  }
});

test("rows of the same moment at the edge of a slice count once", async () => {
  const t = await testDesk();
  const { id } = await t.addPayment({ status: "pending", amount: 1 });
  const first = await t.desk.db.read.payment.findUniqueOrThrow({ where: { id } });
  const copies = Array.from({ length: 5200 }, (_, n) => {
    const paidAt = new Date(first.paidAt.getTime() + (n % 30));
    return { ...first, seq: undefined, id: newId(), reference: `COPY-${n}`, searchText: "", paidAt };
  });
  for (const data of slicesOf(copies, 500)) await t.desk.db.write((tx) => tx.payment.createMany({ data }));
  const request = { actor: t.users.viewer, filter: paymentFilterSchema.parse({}) };
  expect(await totalPaymentList(t.desk, request)).toEqual([{ currency: "TRY", count: 5201, amount: "5201" }]);
});

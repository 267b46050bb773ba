import { expect, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { salesOf } from "@/tests/stand-ins/read-sales";
import { YESTERDAY } from "@/tests/support/open-test-desk";

const [DATE, TODAY] = ["2026-06-14", "2026-06-15"];
const paidAt = new Date(YESTERDAY);
const item = (id, amount) => ({ id, amount });
const amountsOf = (sales) => Object.fromEntries(sales.map(({ id, amount }) => [id, Number(amount)]));

async function iyzico() {
  const connected = await connectedDesk("iyzico");
  const { t, account, provider } = connected;
  const edit = (list, change) => {
    provider.rewrite = (request, [status, body]) => [
      status,
      body[list] ? { ...body, [list]: change(body[list], request) } : body,
    ];
  };
  const detailsRead = () =>
    provider.requests.flatMap(({ path, query }) => (path.endsWith("/details") ? query.get("paymentId") : []));
  return { ...connected, edit, detailsRead, read: salesOf(t.desk, account, provider.settings) };
}

test("500 sales with their items take ten calls, although pages end in mid-sale", async () => {
  const { provider, read } = await iyzico();
  const sold = provider.addSales(500, { paidAt });
  const { sales, badRows } = await read.day(DATE);
  expect(badRows).toEqual([]);
  expect(sales.map(({ id, items }) => [id, items.map((one) => item(one.id, Number(one.amount)))])).toEqual(
    sold.map(({ id, items }) => [id, items]),
  );
  expect(amountsOf(sales)).toEqual(amountsOf(sold));
  expect(provider.requests).toHaveLength(10);
});

test("a sale whose items lie pages apart comes whole", async () => {
  const { provider, read, edit } = await iyzico();
  provider.ledger.listing.pageSize = 2;
  const sold = provider.addSales(15, { paidAt });
  let moved;
  edit("transactions", (rows, { query }) => {
    if (query.get("page") === "1") moved = rows.pop();
    return query.get("page") === "15" ? [...rows, moved] : rows;
  });
  expect(amountsOf((await read.day(DATE)).sales)).toEqual(amountsOf(sold));
});

test("rows that each repeat the payment's total are not added up", async () => {
  const { provider, read, edit, detailsRead } = await iyzico();
  const sold = provider.addSales(3, { paidAt });
  edit("transactions", (rows) =>
    rows.map((row) => ({ ...row, paidPrice: provider.ledger.sales.get(row.paymentId).amount / 100 })),
  );
  expect(amountsOf((await read.day(DATE)).sales)).toEqual(amountsOf(sold));
  expect(detailsRead()).toEqual([sold[1].id, sold[2].id]);
});

test("one reading of details proves that equal prices are the items'", async () => {
  const { provider, read, detailsRead } = await iyzico();
  for (const id of ["1", "2", "3"])
    provider.addSale({ id, paidAt, amount: 20_00, items: [item(`${id}1`, 10_00), item(`${id}2`, 10_00)] });
  expect(amountsOf((await read.day(DATE)).sales)).toEqual({ 1: 20_00, 2: 20_00, 3: 20_00 });
  expect(detailsRead()).toEqual(["1"]);
});

test.each([
  ["has a price finer than a kuruş", { paidPrice: 33.33333333 }],
  ["has no item id", { paymentTxId: null }],
  ["names no payment", { paymentId: null }],
  ["has an unknown status", { transactionStatus: 7 }],
  ["has an unknown type", { transactionType: "POSTAUTH" }],
])("a sale with a row that %s is read from its details, and no other is", async (_, fields) => {
  const { provider, read, edit, detailsRead } = await iyzico();
  const sold = provider.addSales(3, { paidAt, until: new Date(paidAt.getTime() + HOUR_MS) });
  edit("transactions", (rows) => rows.map((row, index) => (index === 2 ? { ...row, ...fields } : row)));
  expect(amountsOf((await read.day(DATE)).sales)).toEqual(amountsOf(sold));
  expect(detailsRead()).toEqual([sold[1].id]);
});

test("a sale at midnight or of the last minutes may lack rows, and is read from its details", async () => {
  const { t, provider, read, edit } = await iyzico();
  const items = (id) => [item(`${id}1`, 10_00), item(`${id}2`, 20_00)];
  provider.addSale({ id: "1", amount: 30_00, items: items(1), paidAt: new Date("2026-06-14T21:00:00Z") });
  provider.addSale({ id: "2", amount: 30_00, items: items(2), paidAt: t.clock.now() });
  edit("transactions", (rows) => rows.filter(({ paymentTxId }) => paymentTxId.endsWith("1")));
  expect(amountsOf((await read.day(TODAY)).sales)).toEqual({ 1: 30_00, 2: 30_00 });
});

test("a sale that comes in behind the reader, with only its last row on the next page, is not taken in part", async () => {
  const { provider, read, edit } = await iyzico();
  provider.ledger.listing.pageSize = 3;
  provider.addSales(3, { paidAt });
  provider.addSale({
    id: "9",
    amount: 30_00,
    items: [item("91", 10_00), item("92", 20_00)],
    paidAt: new Date(0),
  });
  let before;
  edit("transactions", (rows, { query }) => {
    if (query.get("page") === "2")
      return [{ ...before, paymentId: "9", paymentTxId: "92", paidPrice: 20 }, before, ...rows];
    before = rows.at(-1);
    return rows;
  });
  expect(amountsOf((await read.day(DATE)).sales)[9]).toBe(30_00);
});

test("a process that lacks the reading gathers the day again, and goes on after the last sale", async () => {
  const { provider, read } = await iyzico();
  const sold = provider.addSales(250, { paidAt });
  const first = await read.page(DATE, null);
  const second = await read.page(DATE, first.next.replace(/^\S+/, "elsewhere"));
  expect(second.next).toBeNull();
  expect([...first.sales, ...second.sales].map(({ id }) => id)).toEqual(sold.map(({ id }) => id));
});

test("a refund has one key in the day's list and in a look-up, and costs one call however often the day is read", async () => {
  const { t, provider, read, detailsRead } = await iyzico();
  const [, sale] = provider.addSales(2, { paidAt });
  provider.refundInPanel(sale.id, { amount: 10_00, itemId: sale.items[1].id });
  const { returns } = await read.day(TODAY);
  expect(returns).toMatchObject([
    { saleId: sale.id, amount: 10_00n, itemId: sale.items[1].id, at: t.clock.now(), unsure: false },
  ]);
  expect((await read.day(TODAY)).returns).toEqual(returns);
  expect(detailsRead()).toHaveLength(1);
  expect((await read.find("order", sale.orderId)).returns).toEqual(returns);

  provider.refundInPanel(sale.id, { amount: 10_00, itemId: sale.items[1].id });
  expect((await read.day(TODAY)).returns).toHaveLength(2);
});

test("a refund that the details do not show yet is a bad row, and is read again", async () => {
  const { provider, read, edit } = await iyzico();
  const [sale] = provider.addSales(1, { paidAt });
  provider.refundInPanel(sale.id, { amount: 10_00 });
  edit("payments", ([payment]) => [
    { ...payment, paymentRefundStatus: "NOT_REFUNDED", itemTransactions: [] },
  ]);
  expect((await read.day(TODAY)).badRows).toEqual([{ saleId: sale.id, field: "refunds", mayBeReturn: true }]);
  provider.rewrite = undefined;
  expect(await read.day(TODAY)).toMatchObject({ badRows: [], returns: [{ amount: 10_00n }] });
});

test("a declined refund is none, one in doubt is unsure, and ours names its refund", async () => {
  const { provider, read, sell, send } = await iyzico();
  const refund = await send(await sell(), 30_00);
  provider.ledger.enter({ saleId: "sale-1", amount: 1_00 }, "declined");
  provider.ledger.enter({ saleId: "sale-1", amount: 2_00 }, "pending");
  expect((await read.find("id", "sale-1")).returns).toMatchObject([
    { amount: 30_00n, refundId: refund.id, unsure: false },
    { amount: 2_00n, refundId: undefined, unsure: true },
  ]);
});

test.each([
  [{ fraudStatus: 0 }, ["pending"]],
  [{ fraudStatus: -1 }, ["failed"]],
  [{ phase: "PRE_AUTH" }, ["pending"]],
  [{ paymentStatus: 2 }, []],
])("a payment with %o is found as %o", async (fields, statuses) => {
  const { provider, read, edit } = await iyzico();
  const [sale] = provider.addSales(1, { paidAt });
  edit("payments", ([payment]) => [{ ...payment, ...fields }]);
  expect((await read.find("id", sale.id)).sales.map(({ status }) => status)).toEqual(statuses);
});

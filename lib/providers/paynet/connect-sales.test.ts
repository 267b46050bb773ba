import { expect, test } from "vitest";
import { syncOnce } from "@/lib/features/sync/sync-once";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { salesOf } from "@/tests/stand-ins/read-sales";
import { YESTERDAY } from "@/tests/support/open-test-desk";

const paidAt = new Date(YESTERDAY);

async function paynet() {
  const connected = await connectedDesk("paynet");
  const { t, account, provider } = connected;
  const edit = (list, change) => {
    provider.rewrite = ({ path }, [status, body]) => [
      status,
      path.endsWith(`/${list}`) ? { ...body, Data: body.Data.map(change) } : body,
    ];
  };
  const sync = () =>
    syncOnce(t.desk, { actor: COMMAND_LINE, connectors: CONNECTORS, accountId: account.id, days: 2 });
  return { ...connected, edit, sync, read: salesOf(t.desk, account, provider.settings) };
}

test("a list without plain ids brings no sale twice, although its xact_ids are new each time", async () => {
  const { provider, edit, sync, read } = await paynet();
  provider.addSales(2, { paidAt });
  edit("list", (row) => ({ ...row, id: undefined }));
  expect(await sync()).toMatchObject({ complete: true, newSales: 2 });
  expect(await sync()).toMatchObject({ complete: true, newSales: 0 });
  expect((await read.find("id", "7001")).sales).toMatchObject([{ id: "7001", orderId: "ORD-1002" }]);
});

test("only sales and captures are sales, an unknown type is a bad row, and a chargeback is unsure", async () => {
  const { provider, edit, read } = await paynet();
  provider.addSales(6, { paidAt });
  const fields = [
    { is_onchargeback: true },
    ...["CR", "CD", "PR", "ZZ"].map((xact_type) => ({ xact_type })),
    { is_succeed: false },
  ];
  edit("list", (row, index) => ({ ...row, ...fields[index] }));
  expect(await read.day("2026-06-14")).toMatchObject({
    sales: [{ id: "7000" }, { id: "7001" }],
    returns: [{ saleId: "7000", type: "chargeback", unsure: true }],
    badRows: [{ saleId: "7004", field: "xact_type" }],
  });
});

test("our refund accounts for one row without an amount, and a second row calls a person", async () => {
  const { t, provider, edit, sync, sell, send, conclude } = await paynet();
  const payment = await sell();
  edit("reversal_list", (row) => ({ ...row, amount: undefined }));
  const hold = async () => {
    await sync();
    return (await t.desk.db.read.payment.findFirstOrThrow()).hold;
  };
  const refund = await send(payment, 30_00);
  expect(await hold()).toBeNull();
  await conclude(refund);
  expect(await hold()).toBeNull();
  provider.refundInPanel("sale-1", { amount: 30_00 });
  expect(await hold()).not.toBeNull();
  expect((await t.payment(payment.id)).refunded).toBe(30_00);
});

test.each([
  ["duplicate", {}],
  ["sale_differs", { recorded: { orderId: "ANOTHER" } }],
])("a shop's later record under another xact_id is not refunded, but held as %s", async (hold, given) => {
  const { t, provider, sync, sell, send } = await paynet();
  provider.addSale({ id: "sale-1", amount: 100_00, paidAt });
  await sync();
  provider.ledger.sales.clear();
  const twin = await sell(given);
  expect((await send(twin, 10_00)).status).toBe("scheduled");
  expect(await t.desk.db.read.payment.findUnique({ where: { id: twin.id } })).toMatchObject({
    hold,
  });
  expect(provider.orders).toEqual([]);
});

import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { sqliteFileIn } from "@/lib/db/open-database";
import { connect, disconnect } from "@/lib/db/sqlite/connect";
import { EARLIER_TODAY, NOW, YESTERDAY } from "@/lib/testing/open-test-desk";
import { testDesk } from "@/lib/testing/test-desk";
import { PreparedTable } from "./prepared-table";
import { prepareModels } from "./prepare-models";

async function setUp() {
  const t = await testDesk();
  for (const [amount, paidAt, orderId] of [
    [1, YESTERDAY, "A"],
    [999_999_999_999_999, NOW, null],
    [500, EARLIER_TODAY, "ç'\""],
  ]) {
    await t.addPayment({ amount, paidAt, orderId });
  }
  const connection = await connect(sqliteFileIn(t.environment.DATA_DIR), { readonly: false });
  onTestFinished(() => disconnect(connection));
  const { prisma, sqlite } = connection;

  /** What a call gives and what it leaves in the table. It is then undone. */
  async function outcomeOf(call) {
    sqlite.exec("BEGIN");
    try {
      return { result: await call(), rows: sqlite.prepare(`SELECT * FROM "Payment"`).all() };
    } finally {
      sqlite.exec("ROLLBACK");
    }
  }
  const table = new PreparedTable(sqlite, "Payment");
  async function expectSame(method, args) {
    expect(await outcomeOf(() => table[method](args))).toEqual(
      await outcomeOf(() => prisma.payment[method](args)),
    );
  }
  return { connection, expectSame, row: await prisma.payment.findFirst() };
}

const orderIds = fc.constantFrom("A", "a", "ç'\"", "");
const amounts = fc.constantFrom(1n, 500n, 999_999_999_999_999n);
const times = fc.constantFrom(NOW, YESTERDAY, EARLIER_TODAY).map((time) => new Date(time));
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const bounds = (values) => some({ lt: values, lte: values, gt: values, gte: values });
const filters = some({
  orderId: fc.oneof(
    orderIds,
    fc.constantFrom(null, undefined),
    some({ in: fc.array(orderIds), notIn: fc.array(orderIds) }),
  ),
  amount: fc.oneof(amounts, bounds(amounts)),
  paidAt: fc.oneof(times, bounds(times)),
  sandbox: fc.boolean(),
  seq: bounds(fc.integer({ min: 0, max: 4 })),
});
const selects = fc.constantFrom(
  undefined,
  { paidAt: true, amount: true },
  { orderId: true, sandbox: true, seq: true },
);
const changes = fc.record(
  {
    installmentCount: fc.oneof(fc.nat(9), fc.constant({ increment: 2 })),
    commission: fc.oneof(amounts, fc.constantFrom(null, undefined, { increment: -1n })),
    orderId: fc.option(orderIds),
    sandbox: fc.boolean(),
    paidAt: times,
  },
  { requiredKeys: ["installmentCount"], noNullPrototype: true },
);

test("prepared statements read what Prisma reads", async () => {
  const { expectSame, row } = await setUp();
  const orders = fc.constantFrom({ seq: "desc" }, [{ orderId: "asc" }, { seq: "asc" }], [{ amount: "desc" }]);
  await fc.assert(
    fc.asyncProperty(
      filters,
      selects,
      orders,
      fc.constantFrom(undefined, 1, 2),
      (where, select, orderBy, take) => expectSame("findMany", { where, select, orderBy, take }),
    ),
    { numRuns: 200 },
  );
  const { id, partnerId } = row;
  for (const where of [
    { id },
    { id, partnerId: "other" },
    { id, partnerId: undefined },
    { partnerId_reference: { partnerId, reference: "PAY-2" } },
  ]) {
    await expectSame("findUnique", { where });
  }
});

test("prepared statements write what Prisma writes", async () => {
  const { expectSame, row } = await setUp();
  await fc.assert(
    fc.asyncProperty(filters, changes, (where, data) => expectSame("updateMany", { where, data })),
  );
  const fresh = (id) => ({ ...row, id, reference: id, seq: undefined, refunded: undefined });
  await expectSame("create", { data: fresh("new") });
  await expectSame("createMany", { data: [fresh("one"), { ...fresh("two"), orderId: undefined }] });
  await expectSame("createMany", { data: [] });
  for (const id of [row.id, "new"]) {
    await expectSame("upsert", { where: { id }, create: fresh(id), update: { amount: { increment: 1n } } });
  }
});

test("any other call is Prisma's, with its refusals", async () => {
  const { connection, row } = await setUp();
  const { payment } = prepareModels(connection);
  expect(await payment.findMany({ where: { OR: [{ seq: 1 }] }, include: { items: true } })).toEqual([
    { ...row, items: [] },
  ]);
  await expect(payment.findUnique({ where: { id: undefined } })).rejects.toThrow(/needs at least one/);
  await expect(payment.findUniqueOrThrow({ where: { id: "none" } })).rejects.toMatchObject({ code: "P2025" });
  await expect(payment.updateMany({ data: { paidAt: new Date(Number.NaN) } })).rejects.toThrow(/Invalid/);
  await expect(payment.findMany({ where: { "seq = seq --": 1 } })).rejects.toThrow(/Unknown argument/);
});

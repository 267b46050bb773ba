import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { EARLIER_TODAY, NOW, YESTERDAY } from "@/lib/testing/open-test-desk";
import { testDesk } from "@/lib/testing/test-desk";
import { PreparedTable } from "./prepared-table";

async function setUp() {
  const t = await testDesk();
  for (const [amount, paidAt, orderId] of [
    [1, YESTERDAY, "A"],
    [999_999_999_999_999, NOW, null],
    [500, EARLIER_TODAY, "ç'\"\\,{}"],
  ]) {
    await t.addPayment({ amount, paidAt, orderId });
  }
  const { db } = t.desk;
  onTestFinished(() => vi.restoreAllMocks());

  /** What a call gives and what it leaves in the table. It is then undone. */
  function outcomeOf(call) {
    const undone = db.write(async ({ payment }) => {
      // A prepared model inherits from Prisma's own.
      const prisma = Object.getPrototypeOf(payment);
      const result = await call({ prepared: payment, prisma });
      const rows = await prisma.findMany({ orderBy: { seq: "asc" }, omit: { seq: true } });
      throw Object.assign(new Error("Undone"), { outcome: { result, rows } });
    });
    return undone.catch((error) => error.outcome ?? Promise.reject(error));
  }
  async function expectSame(method, args) {
    const expected = await outcomeOf(({ prisma }) => prisma[method](args));
    const prepared = vi.spyOn(PreparedTable.prototype, method);
    expect(await outcomeOf((models) => models.prepared[method](args))).toEqual(expected);
    // Or Prisma would have been compared with itself.
    expect(prepared).toHaveResolved();
    prepared.mockRestore();
  }
  return { db, expectSame, row: await db.read.payment.findFirst() };
}

const orderIds = fc.constantFrom("A", "a", "ç'\"\\,{}", "NULL", "");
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
  seq: fc.oneof(bounds(fc.nat(4)), some({ in: fc.array(fc.nat(4)), notIn: fc.array(fc.nat(4)) })),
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
    { reference_partnerId: { reference: "PAY-2", partnerId } },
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
  // PostgreSQL does not take back a row number that an undone write has drawn.
  const select = { id: true, amount: true, refunded: true, paidAt: true };
  await expectSame("create", { data: fresh("new"), select });
  await expectSame("createMany", { data: Array.from({ length: 1200 }, (_, index) => fresh(`${index}`)) });
  await expectSame("createMany", { data: [] });
  for (const id of [row.id, "new"]) {
    await expectSame("upsert", {
      where: { id },
      create: fresh(id),
      update: { amount: { increment: 1n } },
      select,
    });
  }
});

test("any other call is Prisma's, with its refusals", async () => {
  const { db, row } = await setUp();
  const { payment } = db.read;
  expect(await payment.findMany({ where: { OR: [{ seq: 1 }] }, include: { items: true } })).toEqual([
    { ...row, items: [] },
  ]);
  await expect(payment.findUnique({ where: { id: undefined } })).rejects.toThrow(/needs at least one/);
  await expect(payment.findUniqueOrThrow({ where: { id: "none" } })).rejects.toMatchObject({ code: "P2025" });
  await expect(
    db.write((tx) => tx.payment.updateMany({ data: { paidAt: new Date(Number.NaN) } })),
  ).rejects.toThrow(/Invalid/);
  await expect(payment.findMany({ where: { "seq = seq --": 1 } })).rejects.toThrow(/Unknown argument/);
});

test("rows that give different columns each keep their own", async () => {
  const { db, row } = await setUp();
  const fresh = (id, fields) => ({ ...row, id, reference: id, seq: undefined, ...fields });
  const data = [
    fresh("one", { orderId: undefined, customerId: "C" }),
    fresh("two", { orderId: "O", customerId: undefined }),
  ];
  await db.write((tx) => tx.payment.createMany({ data }));
  const where = { id: { in: ["one", "two"] } };
  expect(await db.read.payment.findMany({ where, orderBy: { id: "asc" } })).toMatchObject([
    { orderId: null, customerId: "C" },
    { orderId: "O", customerId: null },
  ]);
});

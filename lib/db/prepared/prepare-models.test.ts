import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import * as enums from "@/lib/db/models";
import { packageRoot } from "@/lib/db/package-root";
import { modelKeyOf } from "@/lib/db/unit-of-work";
import { fillBusyTables } from "@/tests/support/fill-busy-tables";
import { EARLIER_TODAY, NOW, openTestDesk, YESTERDAY } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { NOT_PLAIN } from "./clauses";
import { BUSY_TABLES } from "./prepare-models";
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

/** What a copy of a row must change to be a new row. Null: the table is emptied, and the row put back as it was. */
const NEW_KEYS = {
  ApiRequest: { seq: 900 },
  ApprovalRule: { id: "new" },
  Attempt: { seq: 900, id: "new" },
  AuditEvent: { seq: 900 },
  AuditHead: null,
  Credential: { id: "new", apiKey: "new", secretHash: "new" },
  DailyTotal: { date: "2000-01-01" },
  EarlierRecord: { paymentId: "new" },
  FileJob: { id: "new" },
  FileRow: { position: 900 },
  FormerId: { key: "new" },
  Installation: null,
  Item: { id: "new", reference: "new", position: 900 },
  Partner: { id: "new", name: "new" },
  Payment: { seq: 900, id: "new", reference: "new" },
  ProviderAccount: { id: "new", name: "new" },
  Refund: { number: 900, id: "new" },
  RefundEvent: { seq: 900, id: "new", version: 900 },
  RefundKey: { key: "new" },
  RefundLine: null,
  ReportedRefund: { id: "new", key: "new" },
  SandboxEntry: { attemptId: "new" },
  WebhookEndpoint: { id: "new" },
};

test("every table on the prepared path is compared with Prisma", () => {
  expect(Object.keys(NEW_KEYS).sort()).toEqual([...BUSY_TABLES].sort());
});

const ODD_VALUES = {
  String: ["", "NULL", "ç'\"\\,{}"],
  Int: [0, 1, 2],
  BigInt: [0n, 1n, 999_999_999_999_999n],
  Boolean: [true, false],
  DateTime: [new Date(0), new Date("2026-03-29T01:30:00.123Z")],
};
const STEPS = { Int: 1, BigInt: 1n };
const RUNS = { numRuns: 25 };

/** From the schema, because Prisma names a compound key by the order that it has there. */
function uniqueKeysOf(table) {
  const folder = join(packageRoot(), "prisma", "schema");
  const schema = readdirSync(folder)
    .map((file) => readFileSync(join(folder, file), "utf8"))
    .join("\n");
  const [model] = new RegExp(`^model ${modelKeyOf(table)} {[^]*?^}`, "mi").exec(schema);
  const keys = model.matchAll(/^ +(\w+) .* @(?:id|unique)\b|@@(?:id|unique)\(\[(.+?)\]/gm);
  return [...keys].map(([, single, compound]) => (single ?? compound).split(", "));
}

function whereKey(key, row) {
  const values = Object.fromEntries(key.map((name) => [name, row[name]]));
  return key.length === 1 ? values : { [key.join("_")]: values };
}

describe("on every column", () => {
  let t;
  beforeAll(async () => {
    t = await openTestDesk();
    await fillBusyTables(t);
  });
  afterAll(() => t.close());

  /** The table's rows and keys, and for each column the values that it holds and some that it could. */
  async function readTable(table) {
    const prisma = Object.getPrototypeOf(t.desk.db.read[modelKeyOf(table)]);
    const uniqueKeys = uniqueKeysOf(table);
    const byKey = uniqueKeys[0].map((name) => ({ [name]: "asc" }));
    const rows = await prisma.findMany({ orderBy: byKey });
    expect(rows.length, "fillBusyTables must give it a row").toBeGreaterThan(0);

    const columns = [];
    for (const name of Object.keys(rows[0])) {
      const { typeName: type } = prisma.fields[name];
      const held = rows.map((row) => row[name]).filter((value) => value !== null);
      const values = fc.constantFrom(...held, ...(ODD_VALUES[type] ?? Object.values(enums[type])));
      const takesNull = await prisma.count({ where: { [name]: null } }).then(
        () => true,
        () => false,
      );
      columns.push({ name, type, values, orNull: takesNull ? fc.option(values) : values });
    }
    return { rows, columns, uniqueKeys, byKey };
  }

  function conditionOn({ name, type, values, orNull }) {
    const lists = some({ in: fc.array(values), notIn: fc.array(values) });
    const others = {
      String: [lists],
      Int: [lists, bounds(values)],
      BigInt: [bounds(values)],
      DateTime: [bounds(values)],
      Boolean: [],
    };
    return fc.record({ [name]: fc.oneof(orNull, ...(others[type] ?? [lists])) }, { noNullPrototype: true });
  }

  const filtersOn = (columns) =>
    fc.array(fc.oneof(...columns.map(conditionOn)), { maxLength: 2 }).map((all) => Object.assign({}, ...all));

  /** Runs a call both ways, each in a write that is undone, and gives the outcome that they share. */
  async function compare({ table, byKey, emptied }, method, args) {
    const outcomeOf = (choose) =>
      t.desk.db
        .write(async (tx) => {
          const prepared = tx[modelKeyOf(table)];
          const prisma = Object.getPrototypeOf(prepared);
          if (emptied) await prisma.deleteMany();
          const result = await choose({ prepared, prisma })[method](args);
          const rows = method.startsWith("find") ? undefined : await prisma.findMany({ orderBy: byKey });
          throw Object.assign(new Error("Undone"), { outcome: { result, rows } });
        })
        // A constraint may refuse a change, and must then refuse it both ways.
        .catch((error) => error.outcome ?? { refused: true });
    const expected = await outcomeOf(({ prisma }) => prisma);
    const spy = vi.spyOn(PreparedTable.prototype, method);
    try {
      expect(await outcomeOf(({ prepared }) => prepared)).toEqual(expected);
      // Or Prisma would have been compared with itself.
      expect(spy).toHaveBeenCalled();
      expect([...spy.mock.results, ...spy.mock.settledResults].map(({ value }) => value)).not.toContain(
        NOT_PLAIN,
      );
    } finally {
      spy.mockRestore();
    }
    return expected;
  }

  test.each(BUSY_TABLES)("prepared statements read %s as Prisma does", async (table) => {
    const { rows, columns, uniqueKeys, byKey } = await readTable(table);
    const read = (method, args) => compare({ table, byKey }, method, args);
    const names = columns.map(({ name }) => name);
    const selects = fc
      .subarray(names, { minLength: 1 })
      .map((chosen) => Object.fromEntries(chosen.map((name) => [name, true])));
    const orders = fc
      .tuple(fc.constantFrom(...names), fc.constantFrom("asc", "desc"))
      .map(([name, direction]) => [{ [name]: direction }, ...byKey]);

    expect(await read("findMany", { orderBy: byKey })).toEqual({ result: rows });
    // Binds every column at once, whichever the property draws.
    expect(await read("findMany", { where: rows[0] })).toEqual({ result: [rows[0]] });
    await fc.assert(
      fc.asyncProperty(
        fc.record(
          {
            where: filtersOn(columns),
            select: fc.option(selects, { nil: undefined }),
            orderBy: orders,
            take: fc.constantFrom(undefined, 1, 2),
          },
          { noNullPrototype: true },
        ),
        async (args) => void expect(await read("findMany", args)).toHaveProperty("result"),
      ),
      RUNS,
    );
    for (const key of uniqueKeys) {
      for (const method of ["findUnique", "findUniqueOrThrow"])
        expect(await read(method, { where: whereKey(key, rows[0]) })).toEqual({ result: rows[0] });
    }
  });

  test.each(BUSY_TABLES)("prepared statements write %s as Prisma does", async (table) => {
    const { rows, columns, uniqueKeys, byKey } = await readTable(table);
    const write = (method, args, emptied) => compare({ table, byKey, emptied }, method, args);
    // A key stays, since a clash would only have both ways refused.
    const changeable = columns.filter(({ name }) => !uniqueKeys.flat().includes(name));
    const changes = fc.oneof(
      ...changeable.map(({ name, type, orNull }) =>
        fc.record(
          { [name]: STEPS[type] ? fc.oneof(orNull, fc.constant({ increment: STEPS[type] })) : orNull },
          { noNullPrototype: true },
        ),
      ),
    );
    let changed = 0;
    await fc.assert(
      fc.asyncProperty(filtersOn(columns), changes, async (where, data) => {
        changed += (await write("updateMany", { where, data })).result?.count ?? 0;
      }),
      RUNS,
    );
    // The audit log is append-only.
    expect(changed > 0).toBe(table !== "AuditEvent");

    const [row, emptied] = [rows.at(-1), NEW_KEYS[table] === null];
    const fresh = { ...row, ...NEW_KEYS[table] };
    const update = { [changeable[0].name]: row[changeable[0].name] };
    const upsertOf = (create) => ({
      where: whereKey(
        uniqueKeys.find((key) => emptied || key.some((name) => name in NEW_KEYS[table])),
        create,
      ),
      create,
      update,
    });
    expect((await write("create", { data: fresh }, emptied)).result).toEqual(fresh);
    expect((await write("createMany", { data: [fresh] }, emptied)).result).toEqual({ count: 1 });
    expect((await write("upsert", upsertOf(fresh), emptied)).result).toEqual(fresh);
    expect((await write("upsert", upsertOf(row))).result).toEqual(table === "AuditEvent" ? undefined : row);
  });
});

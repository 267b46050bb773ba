import { readdirSync, readFileSync } from "node:fs";
import { get_dmmf } from "@prisma/prisma-schema-wasm";
import { expect, test } from "vitest";
import { rawSql } from "@/tests/support/raw-sql";
import { testDesk } from "@/tests/support/test-desk";
import { openDatabase } from "./open/open-database";

const reason = (code) => ({ data: { code, labelEn: code, labelTr: code, position: 99 } });
const addedReasons = async (reader) =>
  (await reader.reason.findMany({ where: { position: 99 } })).map(({ code }) => code);

function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

test("a write beside one that rolls back is kept, and nobody reads the other's rows", async () => {
  const { db } = (await testDesk()).desk;
  const [written, mayFail] = [gate(), gate()];
  const failing = db.write(async (tx) => {
    await tx.reason.create(reason("undone"));
    written.open();
    await mayFail.opened;
    throw new Error("Refused");
  });
  await written.opened;
  const beside = db.write((tx) => tx.reason.create(reason("kept")));
  expect(await addedReasons(db.read)).not.toContain("undone");
  mayFail.open();
  await Promise.all([expect(failing).rejects.toThrow("Refused"), beside]);
  expect(await addedReasons(db.read)).toEqual(["kept"]);
});

test("a transaction cannot be used after its write has ended", async () => {
  const { db } = (await testDesk()).desk;
  const leaked = await db.write(async (tx) => ({ tx }));
  expect(() => leaked.tx.reason).toThrow("This transaction has ended");
});

test("a write that fails behind others of its commit is undone alone", async () => {
  const { db } = (await testDesk()).desk;
  const failing = async (tx, code) => {
    await tx.reason.create(reason(code));
    throw new Error("Refused");
  };
  const outcomes = await Promise.allSettled([
    db.write((tx) => failing(tx, "first")),
    db.write((tx) => tx.reason.create(reason("second"))),
    db.write((tx) => failing(tx, "third")),
    db.write((tx) => tx.reason.create(reason("fourth"))),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled", "rejected", "fulfilled"]);
  expect((await addedReasons(db.read)).sort()).toEqual(["fourth", "second"]);
});

test("a snapshot does not see what commits during it", async () => {
  const { db } = (await testDesk()).desk;
  const seen = await db.snapshot(async (reader) => {
    await addedReasons(reader);
    await db.write((tx) => tx.reason.create(reason("later")));
    return [await addedReasons(reader), await addedReasons(db.read)];
  });
  expect(seen).toEqual([[], ["later"]]);
});

test("the database itself refuses what would break a promise", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment({
    items: [{ reference: "A", name: "Sample", quantity: 1, amount: 100_00 }],
  });
  for (const actor of [t.partner.actor, t.partner.actor, t.users.support])
    await t.request({ payment, amount: 10_00, actor });
  for (const [sql, cause] of [
    [`UPDATE "Payment" SET refunded = 7001`, /Payment_never_more_than_paid/],
    [`UPDATE "Item" SET refunded = 7001`, /Item_never_more_than_paid/],
    [
      `UPDATE "Refund" SET status = 'succeeded' WHERE status = 'awaiting_approval'`,
      /Refund_never_unapproved/,
    ],
    [`UPDATE "Refund" SET status = 'processing', "waitingFor" = NULL WHERE status = 'scheduled'`, /unique/i],
    [`UPDATE "AuditEvent" SET data = '{}'`, /append-only/],
    [`DELETE FROM "AuditEvent"`, /append-only/],
  ]) {
    await expect(rawSql(t.environment, sql)).rejects.toThrow(cause);
  }
});

test("an older program refuses a newer database", async () => {
  const { environment } = await testDesk();
  await rawSql(
    environment,
    `INSERT INTO "_prisma_migrations" (id, checksum, migration_name) VALUES ('x', 'x', '9999_later')`,
  );
  await expect(openDatabase(environment)).rejects.toThrow(/newer Refund Desk \(migration 9999_later\)/);
});

const CATALOGUES = {
  sqlite: {
    types: {
      String: "TEXT",
      Int: "INTEGER",
      BigInt: "BIGINT",
      Boolean: "BOOLEAN",
      DateTime: "DATETIME",
      Bytes: "BLOB",
    },
    enumType: () => "TEXT",
    facts: `
      WITH t AS (SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT GLOB '*_*')
      SELECT t.name || '.' || c.name || ' ' || c.type || iif(c."notnull", '', '?') || coalesce(' = ' || trim(c.dflt_value, ''''), '') AS fact
        FROM t, pragma_table_info(t.name) c
      UNION SELECT t.name || iif(i."unique", ' unique ', ' index ') || (SELECT group_concat(name) FROM pragma_index_info(i.name))
        FROM t, pragma_index_list(t.name) i WHERE NOT i.partial
      UNION SELECT t.name || ' unique ' || c.name FROM t, pragma_table_info(t.name) c
        WHERE c.pk = 1 AND NOT EXISTS (SELECT 1 FROM pragma_table_info(t.name) WHERE pk = 2)
      UNION SELECT t.name || '.' || k."from" || ' -> ' || k."table" FROM t, pragma_foreign_key_list(t.name) k`,
  },
  postgres: {
    types: {
      String: "text",
      Int: "int4",
      BigInt: "int8",
      Boolean: "bool",
      DateTime: "timestamp",
      Bytes: "bytea",
    },
    enumType: ({ values }) => values.map(({ name }) => name).join(),
    facts: `
      WITH t AS (SELECT oid, relname::text AS name FROM pg_class WHERE relkind = 'r' AND relname ~ '^[A-Z]')
      SELECT table_name || '.' || column_name || ' '
          || coalesce((SELECT string_agg(enumlabel, ',' ORDER BY enumsortorder) FROM pg_enum JOIN pg_type y ON y.oid = enumtypid WHERE typname = udt_name), udt_name)
          || CASE is_nullable WHEN 'YES' THEN '?' ELSE '' END
          || CASE WHEN column_default !~ '^nextval' THEN ' = ' || btrim(split_part(column_default, '::', 1), '''') ELSE '' END AS fact
        FROM information_schema.columns JOIN t ON t.name = table_name
      UNION SELECT t.name || CASE WHEN indisunique THEN ' unique ' ELSE ' index ' END
          || (SELECT string_agg(attname, ',' ORDER BY attnum) FROM pg_attribute WHERE attrelid = indexrelid)
        FROM t JOIN pg_index ON indrelid = t.oid WHERE indpred IS NULL AND pg_get_indexdef(indexrelid) LIKE '%btree%'
      UNION SELECT t.name || '.' || attname || ' -> ' || other.name
        FROM t JOIN pg_constraint ON conrelid = t.oid JOIN t other ON other.oid = confrelid
        JOIN pg_attribute ON attrelid = t.oid AND attnum = ANY (conkey)`,
  },
};

test("the migrations build the columns, defaults, indexes and references of the Prisma schema", async () => {
  const { environment } = await testDesk();
  const catalogue = CATALOGUES[environment.DATABASE_URL ? "postgres" : "sqlite"];
  const prismaSchema = readdirSync("prisma/schema").map((file) => [
    file,
    readFileSync(`prisma/schema/${file}`, "utf8"),
  ]);
  const { models, enums, indexes } = JSON.parse(get_dmmf(JSON.stringify({ prismaSchema }))).datamodel;
  const tableOf = (model) => models.find(({ name }) => name === model).dbName ?? model;
  function factsOf(model, { name, kind, type, isRequired, default: initial, relationFromFields }) {
    if (kind === "object")
      return relationFromFields.map((column) => `${model}.${column} -> ${tableOf(type)}`);
    const stored =
      kind === "enum"
        ? catalogue.enumType(enums.find((other) => other.name === type))
        : catalogue.types[type];
    const hasDefault = initial !== undefined && initial.name !== "autoincrement";
    return `${model}.${name} ${stored}${isRequired ? "" : "?"}${hasDefault ? ` = ${initial}` : ""}`;
  }
  const expected = [
    ...models.flatMap(({ name, fields }) => fields.flatMap((field) => factsOf(tableOf(name), field))),
    ...indexes.map(
      ({ model, type, fields }) =>
        `${tableOf(model)} ${type === "normal" ? "index" : "unique"} ${fields.map(({ name }) => name)}`,
    ),
  ];
  expect((await rawSql(environment, catalogue.facts)).map(({ fact }) => fact).sort()).toEqual(
    expected.sort(),
  );
});

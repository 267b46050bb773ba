import BetterSqlite3 from "better-sqlite3";
import { expect, test } from "vitest";
import { readMigrations } from "@/lib/db/migrations";
import { migrate } from "@/lib/db/sqlite/migrate";
import { runSql } from "@/tests/support/postgres-databases";
import { testPlace } from "@/tests/support/test-desk";

// PostgreSQL rewrites the conditions that it stores. So SQLite's rules are put in the place of its own,
// and the two are compared as PostgreSQL prints them.

const MIGRATIONS = readMigrations("prisma/migrations");

/** They keep up SQLite's search index. PostgreSQL's index needs none. */
const OF_SEARCH = /^Payment_(re)?index_/;

const RULES = `
  WITH t AS (SELECT oid, oid::regclass AS name FROM pg_class WHERE relkind = 'r' AND relname ~ '^[A-Z]')
  SELECT format('%s %s %s', t.name, conname, pg_get_constraintdef(c.oid)) AS rule,
      format('ALTER TABLE %s DROP CONSTRAINT %I', t.name, conname) AS removal
    FROM t JOIN pg_constraint c ON conrelid = t.oid WHERE contype = 'c'
  UNION SELECT split_part(pg_get_triggerdef(g.oid), ' EXECUTE ', 1) || ': ' || coalesce(substring(prosrc, 'RAISE EXCEPTION (''.*'')'), prosrc),
      format('DROP TRIGGER %I ON %s', tgname, t.name)
    FROM t JOIN pg_trigger g ON tgrelid = t.oid JOIN pg_proc p ON p.oid = tgfoid WHERE NOT tgisinternal
  UNION SELECT pg_get_indexdef(indexrelid), format('DROP INDEX %s', indexrelid::regclass)
    FROM t JOIN pg_index ON indrelid = t.oid WHERE indpred IS NOT NULL`;

/** The text from the first opening bracket to the one that closes it. */
function bracketed(text) {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/'[^']*'|[()]/g)) {
    if (token === "(") depth++;
    if (token === ")" && --depth === 0) return text.slice(text.indexOf("("), index + 1);
  }
}

function checksOf({ name: table, sql }) {
  return [...sql.matchAll(/(CONSTRAINT\s+\S+\s+)?\bCHECK\s*(?=\()/gi)].map(
    ({ 0: start, index }) => `ALTER TABLE "${table}" ADD ${start}${bracketed(sql.slice(index))}`,
  );
}

function triggerOf({ name, sql }) {
  const parts = /^(.+?)\s+(?:WHEN\s+(.+?)\s+)?BEGIN\s+SELECT RAISE\(ABORT, ('.*')\);\s+END$/s.exec(sql);
  if (!parts)
    throw new Error(`${name} does more than refuse, so it cannot be compared. Give it a test of its own.`);
  const [, head, condition, message] = parts;
  const call = `EXECUTE FUNCTION "${name}"()`;
  const statements = [
    `CREATE FUNCTION "${name}"() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE EXCEPTION ${message}; END $$`,
    `${head} FOR EACH ROW ${condition ? `WHEN (${condition})` : ""} ${call}`,
  ];
  // PostgreSQL has a second way to delete, which must be closed too.
  if (name.endsWith("_no_delete"))
    statements.push(`${head.replace("_no_delete", "_no_truncate").replace("DELETE", "TRUNCATE")} ${call}`);
  return statements;
}

/** SQLite's rules after its migrations and `ctx`, as statements for PostgreSQL. */
function rulesOfSqlite(change) {
  const sqlite = new BetterSqlite3(":memory:");
  migrate(sqlite, [...MIGRATIONS, { name: "9999", sql: change, checksum: "" }]);
  const objects = sqlite.prepare("SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL").all();
  sqlite.close();
  return objects.flatMap((object) => {
    if (object.type === "table") return checksOf(object);
    if (object.type === "trigger") return OF_SEARCH.test(object.name) ? [] : triggerOf(object);
    return /\bWHERE\b/i.test(object.sql) ? object.sql : [];
  });
}

async function compareRules({ inSqlite = "", inPostgres = "" } = {}) {
  const { DATABASE_URL: url } = await testPlace();
  await runSql(url, inPostgres);
  const own = await runSql(url, RULES);
  await runSql(url, [...own.map(({ removal }) => removal), ...rulesOfSqlite(inSqlite)].join(";\n"));
  const [postgres, sqlite] = [own, await runSql(url, RULES)].map((rows) => rows.map(({ rule }) => rule));
  return {
    onlyInSqlite: sqlite.filter((rule) => !postgres.includes(rule)),
    onlyInPostgres: postgres.filter((rule) => !sqlite.includes(rule)),
  };
}

test("both databases have the same migrations", () => {
  const names = (migrations) => migrations.map(({ name }) => name);
  expect(names(readMigrations("prisma/postgres-migrations"))).toEqual(names(MIGRATIONS));
});

test("both databases have the same CHECK constraints, triggers and partial indexes", async () => {
  expect(await compareRules()).toEqual({ onlyInSqlite: [], onlyInPostgres: [] });
});

test("the comparison notices a missing trigger or index, and a constraint with another condition", async () => {
  const { onlyInSqlite, onlyInPostgres } = await compareRules({
    inSqlite: `DROP TRIGGER "Approval_no_update"`,
    inPostgres: `DROP INDEX "Refund_one_call_per_payment";
      ALTER TABLE "Chargeback" DROP CONSTRAINT "Chargeback_positive_amount",
        ADD CONSTRAINT "Chargeback_positive_amount" CHECK (amount >= 0)`,
  });
  expect(onlyInSqlite.sort()).toEqual([
    expect.stringContaining("Chargeback_positive_amount CHECK ((amount > 0))"),
    expect.stringContaining("Refund_one_call_per_payment"),
  ]);
  expect(onlyInPostgres.sort()).toEqual([
    expect.stringContaining("Chargeback_positive_amount CHECK ((amount >= 0))"),
    expect.stringMatching(/Approval_no_update.*history is append-only/),
  ]);
});

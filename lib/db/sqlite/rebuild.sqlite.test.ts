import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import BetterSqlite3 from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { readMigrations } from "@/lib/db/migrations";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import { draftRebuild } from "@/scripts/draft-rebuild.js";
import { layOutRelease } from "@/tests/support/released-database";
import { testPlace } from "@/tests/support/test-desk";
import { migrate } from "./migrate";
import { readTables } from "./tables";

const MIGRATIONS = readMigrations("prisma/migrations");

/** Release 0.1.0's rows after these migrations, and a way to apply one more. */
async function databaseWithRows(migrations = MIGRATIONS) {
  const sqlite = new BetterSqlite3(sqliteFileIn((await layOutRelease("0.1.0")).DATA_DIR));
  onTestFinished(() => void sqlite.close());
  sqlite.pragma("foreign_keys = ON");
  migrate(sqlite, migrations);
  return { sqlite, apply: (sql) => migrate(sqlite, [...migrations, { name: "9999", sql, checksum: "" }]) };
}

const contentsOf = (sqlite) => ({
  rows: Object.fromEntries(
    [...readTables(sqlite), { name: "sqlite_sequence" }].map(({ name }) => [
      name,
      sqlite.prepare(`SELECT * FROM "${name}" ORDER BY 1, 2`).all(),
    ]),
  ),
  attached: sqlite.prepare("SELECT name, sql FROM sqlite_schema WHERE type <> 'table' ORDER BY 1").all(),
});

test("the rebuild in the docs keeps every row, index and reference, and adds its constraint", async () => {
  const [example] = /^CREATE TABLE "new_Item"[^`]+/m.exec(readFileSync("docs/migrations.md", "utf8"));
  // The example shows Item as migration 0005 left it.
  const { sqlite, apply } = await databaseWithRows(MIGRATIONS.slice(0, 5));
  const before = contentsOf(sqlite);
  expect(before.rows.RefundLine.length).toBeGreaterThan(0);
  apply(example);
  expect(contentsOf(sqlite)).toEqual(before);
  expect(() =>
    sqlite.exec(`UPDATE "Item" SET quantity = 0, "refundedQuantity" = 0, "reservedQuantity" = 0`),
  ).toThrow("Item_positive_quantity");
  expect(() => sqlite.exec(`DELETE FROM "Item"`)).toThrow("FOREIGN KEY");
});

test("the drafted rebuild of each table changes nothing", async () => {
  const { sqlite, apply } = await databaseWithRows();
  sqlite.exec("UPDATE sqlite_sequence SET seq = seq + 7");
  const definitions = () => sqlite.prepare("SELECT name, sql FROM sqlite_schema ORDER BY 1").all();
  const before = [contentsOf(sqlite), definitions()];
  apply(
    readTables(sqlite)
      .map(({ name }) => draftRebuild(sqlite, name))
      .join(""),
  );
  expect([contentsOf(sqlite), definitions()]).toEqual(before);
});

test("a migration that breaks a reference changes nothing, and foreign keys are on again", async () => {
  const { sqlite, apply } = await databaseWithRows();
  const before = contentsOf(sqlite);
  expect(() => apply(`DELETE FROM "Item"`)).toThrow(/Nothing was migrated.*missing row of Item/);
  expect(() => apply(`DELETE FROM "Itme"`)).toThrow(/^Migration \S+ failed.*no such table: Itme/);
  expect(contentsOf(sqlite)).toEqual(before);
  expect(sqlite.pragma("foreign_keys", { simple: true })).toBe(1);
});

test("one command starts the next migration for both databases, or for neither", async () => {
  const { DATA_DIR: cwd } = await testPlace();
  cpSync("prisma", join(cwd, "prisma"), { recursive: true });
  const start = (...args) =>
    spawnSync(process.execPath, [resolve("scripts/new-migration.js"), ...args], { cwd, encoding: "utf8" });
  const files = () => readdirSync(cwd, { recursive: true });
  const before = files();
  for (const args of [[], ["../up"], ["two", "names"], ["fine", "--rebuild", "Nothing"]])
    expect(start(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^(Usage|The schema has no)/),
    });
  expect(files()).toEqual(before);

  expect(start("item_quantity", "--rebuild", "Item").status).toBe(0);
  const [ofSqlite, ofPostgres] = ["migrations", "postgres-migrations"].map((folder) =>
    readMigrations(join(cwd, "prisma", folder)).at(-1),
  );
  const name = `${String(MIGRATIONS.length + 1).padStart(4, "0")}_item_quantity`;
  expect([ofSqlite.name, ofPostgres.name]).toEqual([name, name]);
  expect(ofSqlite.sql).toContain(`ALTER TABLE "new_Item" RENAME TO "Item"`);
});

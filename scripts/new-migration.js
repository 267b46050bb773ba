// Starts a migration for both databases: npm run migration -- NAME [--rebuild TABLE]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import BetterSqlite3 from "better-sqlite3";
import { draftRebuild } from "./draft-rebuild.js";

const SQLITE = "prisma/migrations";
const POSTGRES = "prisma/postgres-migrations";
const USAGE = "Usage: npm run migration -- NAME [--rebuild TABLE], with a name such as payment_note";

const migrationsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /^\d+_/.test(name))
    .sort();

function rebuildOf(table) {
  const sqlite = new BetterSqlite3(":memory:");
  sqlite.pragma("foreign_keys = OFF");
  for (const name of migrationsIn(SQLITE))
    sqlite.exec(readFileSync(join(SQLITE, name, "migration.sql"), "utf8"));
  return draftRebuild(sqlite, table);
}

function startMigration() {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { rebuild: { type: "string" } },
  });
  const [name] = positionals;
  if (positionals.length !== 1 || !/^[a-z][a-z0-9_]{0,59}$/.test(name)) throw new Error(USAGE);
  const last = Math.max(...[SQLITE, POSTGRES].flatMap(migrationsIn).map((other) => parseInt(other, 10)));
  const folder = `${String(last + 1).padStart(4, "0")}_${name}`;
  const heading = (engine) =>
    `-- For ${engine}. Replace this line with the reason for the change. See docs/migrations.md.\n`;

  for (const [parent, sql] of [
    [SQLITE, heading("SQLite") + (values.rebuild === undefined ? "" : rebuildOf(values.rebuild))],
    [POSTGRES, heading("PostgreSQL")],
  ]) {
    const file = join(parent, folder, "migration.sql");
    mkdirSync(join(parent, folder));
    writeFileSync(file, sql);
    console.log(file);
  }
}

try {
  startMigration();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

import { randomUUID } from "node:crypto";
import type BetterSqlite3 from "better-sqlite3";
import {
  type AppliedMigration,
  copyBefore,
  type Migration,
  migrationFailed,
  pendingMigrations,
} from "@/lib/db/migrations";
import { copySqlite } from "./copy-file";

/** Prisma's own table, so that its command line can take over where its engine is available. */
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" DATETIME,
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" DATETIME,
  "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0
)`;

/** A rebuild drops a table that others refer to. SQLite allows that only with foreign keys off, set outside a transaction. */
function withoutForeignKeys(sqlite: BetterSqlite3.Database, work: () => void): void {
  const before = Number(sqlite.pragma("foreign_keys", { simple: true }));
  sqlite.pragma("foreign_keys = OFF");
  try {
    work();
  } finally {
    sqlite.pragma(`foreign_keys = ${before}`);
  }
}

function requireWholeReferences(sqlite: BetterSqlite3.Database): void {
  const orphan = sqlite.prepare<[], { table: string; parent: string }>("PRAGMA foreign_key_check").get();
  if (orphan) {
    throw new Error(
      `Nothing was migrated, because a row of ${orphan.table} would refer to a missing row of ${orphan.parent}.`,
    );
  }
}

/** Applies what is pending, all or nothing. */
export function migrate(
  sqlite: BetterSqlite3.Database,
  migrations: readonly Migration[],
  { copyBeforeMigrating = true } = {},
): void {
  sqlite.exec(CREATE_HISTORY);
  const history = sqlite.prepare<[], AppliedMigration>(
    `SELECT migration_name, checksum FROM "_prisma_migrations"`,
  );
  const pending = pendingMigrations(migrations, history.all());
  const [first] = pending;
  if (!first) return;
  // The way back, since an older program refuses the migrated file.
  if (copyBeforeMigrating && pending.length < migrations.length)
    copySqlite(sqlite, copyBefore(sqlite.name, first.name));

  const record = sqlite.prepare(
    `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES (?, ?, ?, current_timestamp, 1)`,
  );
  const applyAll = sqlite.transaction(() => {
    // Another process may have migrated while this one waited for the lock.
    for (const { name, sql, checksum } of pendingMigrations(migrations, history.all())) {
      try {
        sqlite.exec(sql);
      } catch (error) {
        throw migrationFailed(name, error);
      }
      record.run(randomUUID(), checksum, name);
    }
    requireWholeReferences(sqlite);
  });
  withoutForeignKeys(sqlite, () => applyAll.immediate());
}

import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import type { Database } from "@/lib/db/database";
import { readMigrations } from "@/lib/db/migrations";
import { packageRoot } from "@/lib/db/package-root";
import { searchSampler } from "@/lib/db/search-sample";
import { connect, disconnect } from "./connect";
import { modelsOn, sqliteDriver } from "./driver";
import { eraser } from "./erasing";
import { migrate } from "./migrate";
import { matchPayments } from "./search";
import { steerFilters } from "./steer-filters";
import { SqliteWriter } from "./writer";

const WRITER_CACHE_KILOBYTES = 48_000;

export async function openSqlite(
  file: string,
  options?: { copyBeforeMigrating: boolean },
): Promise<Database> {
  // SQLite gives its journal files the mode of the database file.
  closeSync(openSync(file, "a", 0o600));
  const writing = await connect(file, { readonly: false });
  try {
    writing.sqlite.pragma("journal_mode = WAL");
    writing.sqlite.pragma("synchronous = FULL");
    writing.sqlite.pragma("foreign_keys = ON");
    migrate(writing.sqlite, readMigrations(join(packageRoot(), "prisma", "migrations")), options);
  } catch (error) {
    await disconnect(writing);
    throw error;
  }
  // What undoes one write of a shared commit need not reach the disk.
  // Overwrites deleted rows where that costs no further write, as with the name and key of a removed attachment.
  writing.sqlite.pragma("secure_delete = FAST");
  writing.sqlite.pragma("temp_store = MEMORY");
  // An import changes pages all over the indexes. Those that do not fit are written out again and again.
  writing.sqlite.pragma(`cache_size = -${WRITER_CACHE_KILOBYTES}`);
  const writer = new SqliteWriter(writing);
  const reading = await connect(file, { readonly: true });
  const driver = sqliteDriver(reading.sqlite);
  const readSample = searchSampler(driver);
  // Snapshots have their own connection, or plain reads would join them and miss newer commits.
  const snapshotting = await connect(file, { readonly: true });
  let lastSnapshot: Promise<unknown> = Promise.resolve();

  return {
    read: modelsOn(reading),
    write: (work) => writer.write(work),
    snapshot(work) {
      const result = lastSnapshot.then(async () => {
        snapshotting.sqlite.exec("BEGIN");
        try {
          return await work(snapshotting.prisma);
        } finally {
          if (snapshotting.sqlite.inTransaction) snapshotting.sqlite.exec("ROLLBACK");
        }
      });
      lastSnapshot = result.catch(() => undefined);
      return result;
    },
    planListFilters: (list) => steerFilters(driver, list),
    paymentsMatching: async (words) => matchPayments(driver, await readSample(), words),
    erasing: eraser(writing.sqlite, writer),
    async close() {
      await Promise.all([writer.idle(), lastSnapshot]);
      for (const connection of [reading, snapshotting, writing]) await disconnect(connection);
    },
  };
}

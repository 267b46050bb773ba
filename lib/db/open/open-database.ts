import "server-only";
import { join } from "node:path";
import type { CheckKey, Database } from "@/lib/db/database";
import type { LongWrite } from "@/lib/db/long-write";

export interface DatabaseLocation {
  DATA_DIR: string;
  DATABASE_URL?: string;
}

export function sqliteFileIn(dataDir: string): string {
  return join(dataDir, "refund-desk.db");
}

/**
 * Opens the database and brings it up to this program's schema. Only the engine in use is loaded. `checkKey` is asked
 * whenever the key may have changed since, which that of an open SQLite file cannot.
 */
export async function openDatabase(
  { DATA_DIR, DATABASE_URL }: DatabaseLocation,
  checkKey?: CheckKey,
): Promise<Database> {
  if (DATABASE_URL)
    return (await import("@/lib/db/postgres/open-postgres")).openPostgres(DATABASE_URL, checkKey);
  return (await import("@/lib/db/sqlite/open-sqlite")).openSqlite(sqliteFileIn(DATA_DIR));
}

export async function withDatabase<Result>(
  location: DatabaseLocation,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const db = await openDatabase(location);
  return work(db).finally(() => db.close());
}

/** Commits all of `work` or none, however long it takes. Refuses while any process has the database open. */
export async function writeAlone<Result>(
  { DATA_DIR, DATABASE_URL }: DatabaseLocation,
  work: (long: LongWrite) => Promise<Result>,
): Promise<Result> {
  if (DATABASE_URL)
    return (await import("@/lib/db/postgres/write-alone")).writeAloneToPostgres(DATABASE_URL, work);
  return (await import("@/lib/db/sqlite/write-alone")).writeAloneToSqlite(sqliteFileIn(DATA_DIR), work);
}

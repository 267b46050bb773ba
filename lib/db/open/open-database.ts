import "server-only";
import { join } from "node:path";
import type { Database } from "@/lib/db/database";

export interface DatabaseLocation {
  DATA_DIR: string;
  DATABASE_URL?: string;
}

export function sqliteFileIn(dataDir: string): string {
  return join(dataDir, "refund-desk.db");
}

/** Opens the database and brings it up to this program's schema. Only the engine in use is loaded. */
export async function openDatabase({ DATA_DIR, DATABASE_URL }: DatabaseLocation): Promise<Database> {
  if (DATABASE_URL) return (await import("@/lib/db/postgres/open-postgres")).openPostgres(DATABASE_URL);
  return (await import("@/lib/db/sqlite/open-sqlite")).openSqlite(sqliteFileIn(DATA_DIR));
}

export async function withDatabase<Result>(
  location: DatabaseLocation,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const db = await openDatabase(location);
  return work(db).finally(() => db.close());
}

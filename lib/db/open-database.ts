import { join } from "node:path";
import type { Database } from "./database";
import { openSqlite } from "./sqlite/open-sqlite";

export interface DatabaseLocation {
  dataDir: string;
}

export function sqliteFileIn(dataDir: string): string {
  return join(dataDir, "refund-desk.db");
}

/** Opens the database and brings it up to this program's schema. */
export function openDatabase({ dataDir }: DatabaseLocation): Promise<Database> {
  return openSqlite(sqliteFileIn(dataDir));
}

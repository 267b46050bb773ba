import { join } from "node:path";
import type { Database } from "./database";
import { openSqlite } from "./sqlite/open-sqlite";

export interface DatabaseLocation {
  dataDir: string;
}

/** Opens the database and brings it up to this program's schema. */
export function openDatabase({ dataDir }: DatabaseLocation): Promise<Database> {
  return openSqlite(join(dataDir, "refund-desk.db"));
}

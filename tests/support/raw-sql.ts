import BetterSqlite3 from "better-sqlite3";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import type { Environment } from "@/lib/platform/context/settings";
import { runSql } from "./postgres-databases";

/** Runs one statement behind the product's back, as an operator with a SQL prompt could. */
export async function rawSql(
  { DATABASE_URL, DATA_DIR = "" }: Environment,
  sql: string,
): Promise<Record<string, unknown>[]> {
  if (DATABASE_URL) return runSql(DATABASE_URL, sql);
  const sqlite = new BetterSqlite3(sqliteFileIn(DATA_DIR));
  try {
    const statement = sqlite.prepare<[], Record<string, unknown>>(sql);
    if (statement.reader) return statement.all();
    statement.run();
    return [];
  } finally {
    sqlite.close();
  }
}

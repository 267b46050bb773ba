import pg from "pg";
import { randomToken } from "@/lib/platform/context/secrets";

/** Copying a migrated database is quicker than migrating a new one. */
export const MIGRATED_TEMPLATE = "migrated";

export async function runSql(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<Record<string, unknown>>(sql)).rows;
  } finally {
    await client.end();
  }
}

export async function createDatabase(
  serverUrl: string,
  template = "template0",
  name = `test_${randomToken(6)}`,
): Promise<{ url: string; drop(): Promise<unknown> }> {
  await runSql(serverUrl, `CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
  return {
    url: new URL(name, serverUrl).href,
    drop: () => runSql(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}

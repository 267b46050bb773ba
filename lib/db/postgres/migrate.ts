import { randomUUID } from "node:crypto";
import { join } from "node:path";
import pg from "pg";
import {
  type AppliedMigration,
  migrationFailed,
  pendingMigrations,
  readMigrations,
} from "@/lib/db/migrations";
import { packageRoot } from "@/lib/db/package-root";
import { inLongTransaction } from "./connect";

export const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" VARCHAR(36) PRIMARY KEY NOT NULL,
  "checksum" VARCHAR(64) NOT NULL,
  "finished_at" TIMESTAMPTZ,
  "migration_name" VARCHAR(255) NOT NULL,
  "logs" TEXT,
  "rolled_back_at" TIMESTAMPTZ,
  "started_at" TIMESTAMPTZ NOT NULL DEFAULT now(),
  "applied_steps_count" INTEGER NOT NULL DEFAULT 0
)`;

/** The schema in which the role finds our tables. Null in a database that has none. */
async function findSchema(client: pg.Client): Promise<string | null> {
  const { rows } = await client.query<{ nspname: string }>(
    `SELECT nspname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
     WHERE pg_class.oid = to_regclass('"_prisma_migrations"')`,
  );
  return rows[0]?.nspname ?? null;
}

/** No privilege, no schema to create in, and pg_trgm's operator class out of sight. */
const LACKS_RIGHTS = ["42501", "3F000", "42704"];

async function explainRights(url: string, error: unknown): Promise<never> {
  if (!(error instanceof pg.DatabaseError) || !LACKS_RIGHTS.includes(error.code ?? "")) throw error;
  const { rows } = await inLongTransaction(url, "BEGIN", (client) =>
    client.query<{ role: string; schema: string }>(
      "SELECT quote_ident(current_user) AS role, quote_ident(coalesce(current_schema(), 'public')) AS schema",
    ),
  );
  const { role, schema } = rows[0] ?? {};
  const lines = [
    `PostgreSQL refused to set up the tables: ${error.message}. Have the database's owner run this in it:`,
    `  GRANT USAGE, CREATE ON SCHEMA ${schema} TO ${role};`,
    "  CREATE EXTENSION IF NOT EXISTS pg_trgm;",
    `The role ${role} must also own any tables that Refund Desk has there, and have pg_trgm's schema in its search_path.`,
  ];
  throw new Error(lines.join("\n"), { cause: error });
}

/** Applies what is pending, all or nothing, and gives the tables' schema. Nodes that start together take turns. */
export function migratePostgres(url: string): Promise<string> {
  const migrations = readMigrations(join(packageRoot(), "prisma", "postgres-migrations"));
  return inLongTransaction(url, "BEGIN", async (client) => {
    await client.query("SELECT pg_advisory_xact_lock(hashtextextended('migrations', 0))");
    // Otherwise a schema that has since come first in the search path would get an empty installation.
    if (!(await findSchema(client))) await client.query(CREATE_HISTORY);
    const schema = (await findSchema(client)) ?? "public";
    await client.query(
      "SELECT set_config('search_path', quote_ident($1) || ', ' || current_setting('search_path'), true)",
      [schema],
    );
    const { rows } = await client.query<AppliedMigration>(
      `SELECT migration_name, checksum FROM "_prisma_migrations"`,
    );
    for (const { name, sql, checksum } of pendingMigrations(migrations, rows)) {
      await client.query(sql).catch((error: unknown) => Promise.reject(migrationFailed(name, error)));
      await client.query(
        `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), checksum, name],
      );
    }
    return schema;
  }).catch((error: unknown) => explainRights(url, error));
}

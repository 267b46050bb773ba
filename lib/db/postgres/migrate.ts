import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { type AppliedMigration, pendingMigrations, readMigrations } from "@/lib/db/migrations";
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

/** Applies what is pending, all or nothing. Nodes that start together take turns. */
export function migratePostgres(url: string): Promise<void> {
  const migrations = readMigrations(join(packageRoot(), "prisma", "postgres-migrations"));
  return inLongTransaction(url, "BEGIN", async (client) => {
    await client.query("SELECT pg_advisory_xact_lock(hashtextextended('migrations', 0))");
    await client.query(CREATE_HISTORY);
    const { rows } = await client.query<AppliedMigration>(
      `SELECT migration_name, checksum FROM "_prisma_migrations"`,
    );
    for (const { name, sql, checksum } of pendingMigrations(migrations, rows)) {
      await client.query(sql);
      await client.query(
        `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), checksum, name],
      );
    }
  });
}

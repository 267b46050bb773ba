import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "@/lib/base/text/hash";

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export interface AppliedMigration {
  migration_name: string;
  checksum: string;
}

/** The database has a migration that this program lacks, or has with other content. */
export class MigrationMismatch extends Error {
  constructor(
    readonly migration: string,
    message: string,
  ) {
    super(message);
  }
}

/** Where an SQLite file is copied to before it is migrated. */
export function copyBefore(file: string, migration: string): string {
  return `${file}.before-${migration}`;
}

export function readMigrations(folder: string): Migration[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => {
      // A checkout on Windows may change line ends, which must not change the checksum.
      const sql = readFileSync(join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
      return { name, sql, checksum: sha256(sql) };
    });
}

/** The migrations still to apply. Refuses a database that this program does not understand. */
export function pendingMigrations(
  known: readonly Migration[],
  applied: readonly AppliedMigration[],
): Migration[] {
  for (const { migration_name: name, checksum } of applied) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) {
      throw new MigrationMismatch(
        name,
        `This database was upgraded by a newer Refund Desk (migration ${name}). Run that version.`,
      );
    }
    if (migration.checksum !== checksum) {
      throw new MigrationMismatch(
        name,
        `Migration ${name} differs from the one that was applied to this database.`,
      );
    }
  }
  return known.filter(({ name }) => !applied.some((row) => row.migration_name === name));
}

/** A database's own message does not say which migration it is about. */
export function migrationFailed(name: string, cause: unknown): Error {
  const message = cause instanceof Error ? cause.message : String(cause);
  return new Error(`Migration ${name} failed, so nothing was migrated: ${message}`, { cause });
}

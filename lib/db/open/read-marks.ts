import { existsSync } from "node:fs";
import { type DatabaseLocation, sqliteFileIn } from "./open-database";

/** What must be known of an installation before it is opened. */
export interface InstallationMarks {
  keyCheck: string | null;
  /** Set in the SQLite file that a move to PostgreSQL left behind. */
  movedAt: Date | null;
}

const LAST_COPY = `SELECT type, at FROM "AuditEvent"
  WHERE type IN ('installation.moved', 'installation.restored') ORDER BY seq DESC LIMIT 1`;

async function readSqliteMarks(file: string): Promise<InstallationMarks | null> {
  if (!existsSync(file)) return null;
  const sqlite = new (await import("better-sqlite3")).default(file, { fileMustExist: true });
  try {
    if (!sqlite.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'Installation'").get()) return null;
    const row = sqlite
      .prepare<[], { keyCheck: string | null; restoredAt: number | null }>(`SELECT * FROM "Installation"`)
      .get();
    if (!row) return null;
    const copy = row.restoredAt ? sqlite.prepare<[], { type: string; at: number }>(LAST_COPY).get() : null;
    return {
      keyCheck: row.keyCheck,
      movedAt: copy?.type === "installation.moved" ? new Date(copy.at) : null,
    };
  } finally {
    sqlite.close();
  }
}

async function readPostgresMarks(url: string): Promise<InstallationMarks | null> {
  const { inLongTransaction } = await import("@/lib/db/postgres/connect");
  return inLongTransaction(url, "BEGIN READ ONLY", async (client) => {
    if (!(await client.query(`SELECT WHERE to_regclass('"Installation"') IS NOT NULL`)).rowCount) return null;
    const { rows } = await client.query<Pick<InstallationMarks, "keyCheck">>(
      `SELECT "keyCheck" FROM "Installation"`,
    );
    return rows[0] ? { ...rows[0], movedAt: null } : null;
  });
}

/** Null where there is no installation yet. Migrates nothing, since an older server may be running. */
export function readMarks({ DATA_DIR, DATABASE_URL }: DatabaseLocation): Promise<InstallationMarks | null> {
  return DATABASE_URL ? readPostgresMarks(DATABASE_URL) : readSqliteMarks(sqliteFileIn(DATA_DIR));
}

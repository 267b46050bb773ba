import { chmodSync, copyFileSync, existsSync, renameSync, rmSync } from "node:fs";
import BetterSqlite3 from "better-sqlite3";
import type { Database } from "@/lib/db/database";
import { copyIntoPostgres, copyOutOfPostgres } from "@/lib/db/postgres/copy-rows";
import { migratePostgres } from "@/lib/db/postgres/migrate";
import { copySqlite, createDraftOf, openAlone, publishDraft } from "@/lib/db/sqlite/copy-file";
import { openSqlite } from "@/lib/db/sqlite/open-sqlite";
import { type DatabaseLocation, sqliteFileIn } from "./open-database";

async function using<Result>(
  sqlite: BetterSqlite3.Database,
  work: (sqlite: BetterSqlite3.Database) => Promise<Result> | Result,
): Promise<Result> {
  try {
    return await work(sqlite);
  } finally {
    sqlite.close();
  }
}

async function withDraftOf<Result>(file: string, work: (draft: string) => Promise<Result>): Promise<Result> {
  const draft = createDraftOf(file);
  try {
    return await work(draft);
  } finally {
    for (const suffix of ["", "-wal", "-shm"]) rmSync(draft + suffix, { force: true });
  }
}

/** A backup is one SQLite file, whichever database it was taken from, so it can be restored into either. */
export async function writeBackupFile(
  { DATA_DIR, DATABASE_URL }: DatabaseLocation,
  file: string,
): Promise<void> {
  if (!DATABASE_URL) {
    return using(new BetterSqlite3(sqliteFileIn(DATA_DIR), { fileMustExist: true }), (sqlite) =>
      copySqlite(sqlite, file),
    );
  }
  await migratePostgres(DATABASE_URL);
  await withDraftOf(file, async (draft) => {
    await (await openSqlite(draft)).close();
    await using(openAlone(draft), (sqlite) => copyOutOfPostgres(DATABASE_URL, sqlite));
    publishDraft(draft, file);
  });
}

function requireSoundBackup(draft: string): Promise<void> {
  return using(new BetterSqlite3(draft), (sqlite) => {
    try {
      sqlite.prepare(`SELECT id FROM "Installation"`).get();
      if (sqlite.pragma("quick_check", { simple: true }) === "ok") return;
    } catch {
      // Not a database, or not ours: the same message serves.
    }
    throw new Error("This file is damaged, or is not a backup of Refund Desk. Nothing was restored.");
  });
}

/** Keeps the database that a restore replaces: it may know of refunds that the backup does not. */
function setAside(live: string, suffix: string): string {
  try {
    openAlone(live).close();
  } catch (error) {
    // A damaged file is the usual reason for a restore.
    if (!/^SQLITE_(CORRUPT|NOTADB)/.test(String((error as { code?: unknown }).code))) throw error;
  }
  const kept = `${live}.${suffix}`;
  for (const part of ["", "-wal", "-shm"]) if (existsSync(live + part)) renameSync(live + part, kept + part);
  return kept;
}

interface RestoreOptions {
  file: string;
  /** Names the file in which a replaced SQLite database is kept. */
  replacedSuffix: string;
  /** Checks and changes the migrated copy before it goes live. */
  prepare(copy: Database): Promise<void>;
}

export function restoreBackupFile(
  { DATA_DIR, DATABASE_URL }: DatabaseLocation,
  options: RestoreOptions,
): Promise<{ replaced: string | null }> {
  const live = sqliteFileIn(DATA_DIR);
  return withDraftOf(live, async (draft) => {
    copyFileSync(options.file, draft);
    chmodSync(draft, 0o600);
    await requireSoundBackup(draft);
    const copy = await openSqlite(draft, { copyBeforeMigrating: false });
    await options.prepare(copy).finally(() => copy.close());
    await using(openAlone(draft), (sqlite) =>
      DATABASE_URL ? copyIntoPostgres(sqlite, DATABASE_URL) : undefined,
    );
    if (DATABASE_URL) return { replaced: null };
    const replaced = existsSync(live) ? setAside(live, options.replacedSuffix) : null;
    publishDraft(draft, live);
    return { replaced };
  });
}

/** Copies the data folder's database into PostgreSQL. Refuses while another process has it open. */
export function copyFolderIntoPostgres(dataDir: string, url: string): Promise<void> {
  return using(openAlone(sqliteFileIn(dataDir)), (sqlite) => copyIntoPostgres(sqlite, url));
}

import { closeSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import BetterSqlite3 from "better-sqlite3";
import { syncFolder, syncToDisk } from "@/lib/base/files/sync-to-disk";
import { IN_USE } from "@/lib/db/long-write";

/** An empty private file beside `file`, in which to prepare it. */
export function createDraftOf(file: string): string {
  const draft = `${file}.${process.pid}.part`;
  closeSync(openSync(draft, "w", 0o600));
  return draft;
}

/** Gives a finished draft its name, so that a file of that name is always whole. */
export function publishDraft(draft: string, file: string): void {
  syncToDisk(draft);
  renameSync(draft, file);
  syncFolder(dirname(file));
}

/** Writes the database as of one moment into a single file. Other processes go on writing meanwhile. */
export function copySqlite(sqlite: BetterSqlite3.Database, file: string): void {
  const draft = createDraftOf(file);
  try {
    sqlite.prepare("VACUUM INTO ?").run(draft);
    publishDraft(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Folds the journal into a file that no other process has open, and keeps others out until the connection closes. */
export function takeAlone(sqlite: BetterSqlite3.Database): void {
  try {
    sqlite.pragma("busy_timeout = 0");
    sqlite.pragma("locking_mode = EXCLUSIVE");
    sqlite.pragma("journal_mode = DELETE");
    sqlite.exec("BEGIN EXCLUSIVE; COMMIT");
  } catch (error) {
    if (!String((error as { code?: unknown }).code).startsWith("SQLITE_BUSY")) throw error;
    throw new Error(IN_USE, { cause: error });
  }
}

export function openAlone(file: string): BetterSqlite3.Database {
  const sqlite = new BetterSqlite3(file, { fileMustExist: true });
  try {
    takeAlone(sqlite);
    return sqlite;
  } catch (error) {
    sqlite.close();
    throw error;
  }
}

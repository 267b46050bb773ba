import { closeSync, fsyncSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import BetterSqlite3 from "better-sqlite3";

function syncToDisk(path: string): void {
  const descriptor = openSync(path, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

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
  if (process.platform !== "win32") syncToDisk(dirname(file));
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

/** Opens a file that no other process has open, folds its journal into it, and keeps others out until it is closed. */
export function openAlone(file: string): BetterSqlite3.Database {
  const sqlite = new BetterSqlite3(file, { fileMustExist: true, timeout: 0 });
  try {
    sqlite.pragma("locking_mode = EXCLUSIVE");
    sqlite.pragma("journal_mode = DELETE");
    sqlite.exec("BEGIN EXCLUSIVE; COMMIT");
    return sqlite;
  } catch (error) {
    sqlite.close();
    if (!String((error as { code?: unknown }).code).startsWith("SQLITE_BUSY")) throw error;
    throw new Error("The database is in use. Stop the server and the worker first.", { cause: error });
  }
}

// The development mode's worker. It starts first, so it also migrates and makes the sample data.
import { existsSync, renameSync, rmSync } from "node:fs";
import BetterSqlite3 from "better-sqlite3";
import { copyBefore, MigrationMismatch } from "@/lib/db/migrations";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import { fillIfEmpty } from "@/lib/entry/cli/commands/demo";
import { withDesk } from "@/lib/entry/cli/shared/with-desk";
import { createWorker } from "@/lib/entry/worker/worker";
import { DATA_DIR, type ReadyUntilStopped, runAsChild } from "./child";

const SAMPLE_PAYMENTS = 300;

/** Asked before the database is opened, because one that cannot be opened may be deleted. */
function holdsRealData(): boolean {
  if (!existsSync(sqliteFileIn(DATA_DIR))) return false;
  const sqlite = new BetterSqlite3(sqliteFileIn(DATA_DIR));
  try {
    const finds = (sql: string): boolean => sqlite.prepare(sql).get() !== undefined;
    return (
      finds("SELECT 1 FROM sqlite_schema WHERE name = 'Installation'") &&
      finds(`SELECT 1 FROM "Installation" WHERE kind <> 'demo'`)
    );
  } finally {
    sqlite.close();
  }
}

/** A migration is applied as soon as it is saved, so one that is still being written has to be taken back. */
function undoMigration(name: string): void {
  const file = sqliteFileIn(DATA_DIR);
  const copy = copyBefore(file, name);
  if (existsSync(copy)) {
    console.log(`Migration ${name} has changed. The sample data goes back to how it was before it.`);
    for (const journal of ["-wal", "-shm"]) rmSync(file + journal, { force: true });
    renameSync(copy, file);
  } else {
    console.log(`Migration ${name} has changed. The sample data is made anew.`);
    rmSync(DATA_DIR, { recursive: true });
  }
}

async function work(readyUntilStopped: ReadyUntilStopped): Promise<void> {
  if (holdsRealData()) throw new Error(`${DATA_DIR} holds real data. Move it to another folder.`);
  try {
    await withDesk({ dataDir: DATA_DIR, kind: "demo" }, async (desk) => {
      await fillIfEmpty(desk, SAMPLE_PAYMENTS);
      const worker = createWorker(desk);
      await worker.start();
      await readyUntilStopped({});
      await worker.stop();
    });
  } catch (error) {
    if (!(error instanceof MigrationMismatch)) throw error;
    undoMigration(error.migration);
    await work(readyUntilStopped);
  }
}

await runAsChild(work);

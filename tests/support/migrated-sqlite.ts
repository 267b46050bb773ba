import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { openDatabase, sqliteFileIn } from "@/lib/db/open/open-database";
import { makeScratchFolder } from "./scratch-folder";

let template: Promise<Buffer> | undefined;

async function migrateNewFile(): Promise<Buffer> {
  const DATA_DIR = makeScratchFolder();
  try {
    await (await openDatabase({ DATA_DIR })).close();
    return readFileSync(sqliteFileIn(DATA_DIR));
  } finally {
    rmSync(DATA_DIR, { recursive: true });
  }
}

/** Puts an empty, migrated database into the folder. The migrations run once in a process. */
export async function copyMigratedSqlite(dataDir: string): Promise<void> {
  writeFileSync(sqliteFileIn(dataDir), await (template ??= migrateNewFile()), { mode: 0o600, flag: "wx" });
}

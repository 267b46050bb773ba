import { copyFolderIntoPostgres } from "@/lib/db/backup-file";
import { withDatabase } from "@/lib/db/open-database";
import { type Verification, verify } from "@/lib/verify/verify";
import { pauseAsCopy } from "./restore-backup";

/** Copies a stopped SQLite installation and verifies the copy. The original stays, with sending paused. */
export async function moveToPostgres(
  DATA_DIR: string,
  { url, now }: { url: string; now: Date },
): Promise<Verification> {
  const original = await withDatabase({ DATA_DIR }, verify);
  await copyFolderIntoPostgres(DATA_DIR, url);
  const copy = await withDatabase({ DATA_DIR, DATABASE_URL: url }, verify);
  if (JSON.stringify(copy) !== JSON.stringify(original)) {
    throw new Error(
      "The copy differs from the original. Drop the PostgreSQL database, and go on using SQLite.",
    );
  }
  await withDatabase({ DATA_DIR }, (db) => pauseAsCopy(db, { now, why: "moved" }));
  return copy;
}

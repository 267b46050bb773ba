import type { Database } from "@/lib/db/database";
import { copyFolderIntoPostgres } from "@/lib/db/open/backup-file";
import { withDatabase } from "@/lib/db/open/open-database";
import { type Verification, verify } from "@/lib/features/verify/verify";
import { requireNotMoved } from "@/lib/platform/context/check-place";
import { pauseAsCopy } from "./pause-as-copy";

/** A server may have started on the original while the copy was verified. The copy would pay its refunds again. */
export function retireOriginal(
  db: Database,
  { copy, now }: { copy: Verification; now: Date },
): Promise<void> {
  return db.write(async (tx) => {
    if ((await tx.auditEvent.count()) !== copy.auditEvents) {
      throw new Error(
        "The SQLite database was used during the move, so the copy is out of date. " +
          "Drop the PostgreSQL database, stop the server, and move again.",
      );
    }
    await pauseAsCopy(tx, { now, why: "moved" });
  });
}

/** Copies a stopped SQLite installation and verifies the copy. The original stays, marked as moved. */
export async function moveToPostgres(
  DATA_DIR: string,
  { url, now }: { url: string; now: Date },
): Promise<Verification> {
  await requireNotMoved({ DATA_DIR });
  const original = await withDatabase({ DATA_DIR }, verify);
  await copyFolderIntoPostgres(DATA_DIR, url);
  const copy = await withDatabase({ DATA_DIR, DATABASE_URL: url }, verify);
  if (JSON.stringify(copy) !== JSON.stringify(original)) {
    throw new Error(
      "The copy differs from the original. Drop the PostgreSQL database, and go on using SQLite.",
    );
  }
  await withDatabase({ DATA_DIR }, (db) => retireOriginal(db, { copy, now }));
  return copy;
}

import type BetterSqlite3 from "better-sqlite3";
import type { Database } from "@/lib/db/database";
import type { SqliteWriter } from "./writer";

const PAGES_PER_MERGE = 500;

/** The search index only marks a deleted word. Merging its parts drops it, a few pages in each write. */
async function mergeSearchIndex(sqlite: BetterSqlite3.Database, writer: SqliteWriter): Promise<void> {
  const changes = sqlite.prepare<[], number>("SELECT total_changes()").pluck();
  const merge = (pages: number): Promise<boolean> =>
    writer.write(() => {
      const before = changes.get() ?? 0;
      sqlite.exec(`INSERT INTO "PaymentSearch" ("PaymentSearch", "rank") VALUES ('merge', ${pages})`);
      // FTS5's way of saying that there was something to do.
      return Promise.resolve((changes.get() ?? 0) - before >= 2);
    });
  // A negative number begins a merge of all parts, and a positive one carries it on.
  for (let pages = -PAGES_PER_MERGE; await merge(pages);) pages = PAGES_PER_MERGE;
}

/** Meanwhile, freed pages are overwritten too, which would cost every other write some speed. */
export function eraser(sqlite: BetterSqlite3.Database, writer: SqliteWriter): Database["erasing"] {
  let running = 0;
  return async (work) => {
    running += 1;
    sqlite.pragma("secure_delete = ON");
    try {
      const result = await work();
      await mergeSearchIndex(sqlite, writer);
      await writer.emptyJournal();
      return result;
    } finally {
      running -= 1;
      if (running === 0) sqlite.pragma("secure_delete = FAST");
    }
  };
}

import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, wakeAfterCommit } from "@/lib/platform/context/write-context";
import { AFTER_ALL_DATES, RECOUNT_ID } from "./count-date";
import { totalsJournal } from "./totals-journal";

export const RECOUNT_JOB = "recount";

/** Has the worker count every date anew. It must be the last thing that the write locks. */
export async function startRecount(ctx: Pick<WriteContext, "desk" | "tx">): Promise<void> {
  // Steps run under this lock, and one that is under way would overwrite the new start.
  await ctx.tx.lock({ name: "journals" });
  const start = { id: RECOUNT_ID, before: AFTER_ALL_DATES };
  await ctx.tx.recount.upsert({ where: { id: RECOUNT_ID }, create: start, update: start });
  wakeAfterCommit(ctx, RECOUNT_JOB);
}

export async function isRecounting({ db }: Desk): Promise<boolean> {
  return (await db.read.recount.count()) > 0;
}

export function recountNextDate({ db }: Desk): Promise<void> {
  return db.write((tx) => Promise.resolve(tx.append(totalsJournal, "recount")));
}

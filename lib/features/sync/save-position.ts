import { startOfDate } from "@/lib/base/calendar/business-day";
import { addMs } from "@/lib/base/calendar/clock";
import type { SyncCursor } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { LATE_ROWS_MS, RECENT_MS, REREAD_EVERY_MS, RETURNS_LIST, SYNC_EVERY_MS } from "./limits";

export async function saveCursor({ tx }: WriteContext, cursor: SyncCursor): Promise<void> {
  const { providerAccountId, list } = cursor;
  const where = { providerAccountId_list: { providerAccountId, list } };
  await tx.syncCursor.upsert({ where, create: cursor, update: cursor });
}

/** By the start of the reading: one that began before the day was over cannot be the last, however late it ended. */
function rereadAfterMs(
  { list, startedAt }: SyncCursor,
  timeZone: string,
  hasProblems: boolean,
): number | null {
  const overForMs = startedAt.getTime() - startOfDate(list, timeZone, 1).getTime();
  if (overForMs < RECENT_MS) return SYNC_EVERY_MS;
  return overForMs < LATE_ROWS_MS || hasProblems ? REREAD_EVERY_MS : null;
}

/** After a list's last page: it counts as read, and the problems that this reading did not meet are gone. */
export async function finishList(
  { tx, now }: WriteContext,
  cursor: SyncCursor,
  timeZone: string,
): Promise<void> {
  const { providerAccountId, list, readingId, startedAt } = cursor;
  const where = { providerAccountId, list };
  await tx.syncCursor.deleteMany({ where });
  await tx.syncProblem.deleteMany({ where: { ...where, readingId: { not: readingId } } });
  if (list === RETURNS_LIST) {
    const data = { returnsDueAt: addMs(now, REREAD_EVERY_MS), returnsReadAt: startedAt };
    await tx.syncState.updateMany({ where: { providerAccountId }, data });
    return;
  }
  const waitMs = rereadAfterMs(cursor, timeZone, (await tx.syncProblem.count({ where })) > 0);
  const day = { providerAccountId, date: list };
  const times = { readAt: startedAt, dueAt: waitMs === null ? null : addMs(now, waitMs) };
  await tx.syncDay.upsert({
    where: { providerAccountId_date: day },
    create: { ...day, ...times },
    update: times,
  });
}

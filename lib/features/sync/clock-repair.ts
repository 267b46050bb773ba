import { addMs, CLOCK_SLACK_MS } from "@/lib/base/calendar/clock";
import type { Reader } from "@/lib/db/database";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { firstOfLastDays } from "./dates";

const futureOf = (now: Date): { gt: Date } => ({ gt: addMs(now, CLOCK_SLACK_MS) });

/** The accounts whose sync has noted a time that has not come yet. */
export async function findSyncsAhead(reader: Reader, now: Date): Promise<string[]> {
  const future = futureOf(now);
  const accounts = await reader.providerAccount.findMany({
    where: {
      OR: [
        { sync: { startedAt: future } },
        { syncState: { OR: [{ lastPageAt: future }, { failedAt: future }] } },
        { syncDays: { some: { readAt: future } } },
      ],
    },
    select: { id: true },
  });
  return accounts.map(({ id }) => id);
}

/** A day that was read "later" may have been taken for over, or not have begun. It counts as unread, and no wait stands. */
export async function repairSync({ tx, now }: WriteContext, providerAccountId: string): Promise<void> {
  const [where, future] = [{ providerAccountId }, futureOf(now)];
  const waits = { holder: null, leasedUntil: null, returnsDueAt: null, quietUntil: null };
  const history = { lastPageAt: null, failedAt: null, failingSince: null, failures: 0 };
  await tx.syncState.updateMany({ where, data: { ...waits, ...history } });
  await tx.syncDay.deleteMany({ where: { ...where, readAt: future } });
  await tx.syncCursor.deleteMany({ where: { ...where, startedAt: future } });
  const sync = await tx.accountSync.findUnique({ where, include: { account: true } });
  if (!sync) return;
  const asked = firstOfLastDays(sync.days, now, sync.account.timeZone);
  const fromDate = asked < sync.fromDate ? asked : sync.fromDate;
  await tx.accountSync.updateMany({ where, data: { fromDate, startedAt: now, dueAt: now } });
}

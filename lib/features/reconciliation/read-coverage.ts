import { startOfDate } from "@/lib/base/calendar/business-day";
import { addMs } from "@/lib/base/calendar/clock";
import type { Connectors } from "@/lib/core/sending/connector";
import type { Reader } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";
import { addDays, NEAR_MIDNIGHT_MS } from "@/lib/features/listed-returns/daily-limits";

/** How much of an account's lists has been read. */
export interface Coverage {
  /** The earliest day that was read or is to be. */
  firstDate: string | undefined;
  dates: string[];
  /** Whether the day, and both its midnights, were read after it was over. */
  isRead(date: string): boolean;
  /** From when the lists up to this day are whole, so that a refund of ours must be in them. */
  wholeSince(date: string): Date;
}

/** The accounts whose days the worker or the command has listed, or will. */
export async function readSyncedAccounts(reader: Reader, connectors: Connectors): Promise<ProviderAccount[]> {
  const select = { providerAccountId: true };
  const synced = [
    ...(await reader.accountSync.findMany({ select })),
    ...(await reader.syncState.findMany({ select })),
  ];
  if (synced.length === 0) return [];
  const accounts = await reader.providerAccount.findMany({
    where: { id: { in: synced.map(({ providerAccountId }) => providerAccountId) } },
    orderBy: { name: "asc" },
  });
  return accounts.filter(({ connector }) => connectors[connector]?.sales?.listDay !== undefined);
}

export async function readCoverage(
  reader: Reader,
  { id, timeZone, connector }: ProviderAccount,
  connectors: Connectors,
): Promise<Coverage> {
  const where = { providerAccountId: id };
  const days = await reader.syncDay.findMany({ where, select: { date: true, readAt: true } });
  const readAt = new Map(days.map((day) => [day.date, day.readAt]));
  const sync = await reader.accountSync.findUnique({ where });
  const state = await reader.syncState.findUnique({ where });
  // Without a due time, the last reading was for other settings or fewer days.
  const returnsReadAt = state?.returnsDueAt && state.returnsReadAt;
  const listsReturns = connectors[connector]?.sales?.listReturns !== undefined;
  const dates = [...readAt.keys()].sort();
  const wasReadAfter = (date: string, time: Date): boolean => (readAt.get(date) ?? 0) >= time;
  const wasReadWhole = (date: string): boolean => wasReadAfter(date, startOfDate(date, timeZone, 1));
  return {
    dates,
    firstDate: [dates[0] ?? [], sync?.fromDate ?? []].flat().sort()[0],
    isRead(date) {
      const over = addMs(startOfDate(date, timeZone, 1), NEAR_MIDNIGHT_MS);
      const before = addDays(date, -1);
      if (sync && before >= sync.fromDate && !wasReadWhole(before)) return false;
      if (listsReturns && !(returnsReadAt && returnsReadAt >= over)) return false;
      return wasReadAfter(date, over) && wasReadAfter(addDays(date, 1), over);
    },
    wholeSince(date) {
      let first = date;
      while (readAt.has(addDays(first, -1))) first = addDays(first, -1);
      return addMs(startOfDate(first, timeZone), NEAR_MIDNIGHT_MS);
    },
  };
}

import { isAppError } from "@/lib/base/errors/app-error";
import { addMs } from "@/lib/base/calendar/clock";
import { paceAt } from "@/lib/base/spreadsheets/pace";
import type { Connector, Connectors } from "@/lib/core/sending/connector";
import type { AccountSync, ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { chooseSyncPartner } from "./choose-partner";
import { datesSince, firstDateOfReturns } from "./dates";
import { RETURNS_LIST, SYNC_EVERY_MS } from "./limits";
import { emptyTally } from "./pass";
import { type ListsRead, readLists } from "./read-lists";
import { recordPassEnd, type SyncFailure } from "./sync-failure";
import { isDue, PassEnded, type SyncLease, takeSyncLease } from "./sync-lease";

/** The part of a busy process's time that a sync takes. */
const SYNC_SHARE = 1 / 2;
/** Today and yesterday. */
const RECENT_DATES = 2;

/** The accounts whose sync has work and is nobody's at the moment. */
export async function findDueSyncs({ db, clock }: Desk): Promise<ProviderAccount[]> {
  const now = clock.now();
  const syncs = await db.read.accountSync.findMany({
    where: { dueAt: { not: null } },
    include: { account: { include: { syncState: true } } },
    orderBy: { dueAt: "asc" },
  });
  return syncs
    .filter((sync) => isDue(sync.account, sync, sync.account.syncState, now))
    .map(({ account }) => account);
}

/** Newest first. Returns come before older days, so that those sales arrive with their true balance. */
async function planLists(
  { db: { read }, clock }: Desk,
  { providerAccountId, fromDate }: AccountSync,
  { timeZone, listsReturns }: { timeZone: string; listsReturns: boolean },
): Promise<{ recent: string[]; older: string[] }> {
  const now = clock.now();
  const where = { providerAccountId };
  const days = await read.syncDay.findMany({ where, orderBy: { date: "desc" } });
  const upToDate = new Set(days.filter(({ dueAt }) => !dueAt || dueAt > now).map(({ date }) => date));
  const { returnsDueAt } = await read.syncState.findUniqueOrThrow({ where });
  if (!listsReturns || (returnsDueAt && returnsDueAt > now)) upToDate.add(RETURNS_LIST);
  const cursors = await read.syncCursor.findMany({ where });
  const failedAt = new Map(cursors.map((one) => [one.list, one.failedAt?.getTime() ?? 0]));

  const dates = datesSince(fromDate, now, timeZone);
  // Days that the command read are seen through to the end too, or their bad rows would never clear.
  const earlier = days.map(({ date }) => date).filter((date) => date < (dates.at(-1) ?? fromDate));
  const isUnread = (list: string): boolean => !upToDate.has(list);
  const older = [RETURNS_LIST, ...dates.slice(RECENT_DATES), ...earlier].filter(isUnread);
  return {
    recent: dates.slice(0, RECENT_DATES).filter(isUnread),
    // Those that failed go last, so that they hold up no other.
    older: older.sort((a, b) => (failedAt.get(a) ?? 0) - (failedAt.get(b) ?? 0)),
  };
}

async function readWhatIsDue(
  desk: Desk,
  { lease, connector, sync }: { lease: SyncLease; connector: Connector; sync: AccountSync },
): Promise<{ failure?: SyncFailure; hasMore?: boolean }> {
  const { db, clock } = desk;
  const { account } = lease;
  try {
    await chooseSyncPartner(db.read, account, sync.partnerId);
  } catch (error) {
    if (!isAppError(error)) throw error;
    return { failure: { cause: "partner", message: null } };
  }
  const listsReturns = connector.sales?.listReturns !== undefined;
  const { recent, older } = await planLists(desk, sync, { timeZone: account.timeZone, listsReturns });
  const salesSince = firstDateOfReturns(account, sync.days, clock.now());
  const { partnerId } = sync;
  const pass = {
    desk,
    lease,
    connector,
    partnerId,
    salesSince,
    pace: paceAt(SYNC_SHARE),
    tally: emptyTally(),
  };

  let olderSince: number | undefined;
  const isTimeUp = (list: string): boolean => {
    if (recent.includes(list)) return false;
    olderSince ??= clock.now().getTime();
    return Math.abs(clock.now().getTime() - olderSince) >= SYNC_EVERY_MS;
  };
  const done: ListsRead = { read: [], failures: [] };
  await readLists(pass, [...recent, ...older], done, isTimeUp);
  return { failure: done.failures.at(-1), hasMore: done.read.length < recent.length + older.length };
}

async function runPass(desk: Desk, lease: SyncLease, connector: Connector): Promise<void> {
  const where = { providerAccountId: lease.account.id };
  const sync = await desk.db.read.accountSync.findUnique({ where });
  if (!sync) return;
  const { failure, hasMore } = await readWhatIsDue(desk, { lease, connector, sync });
  if (failure) desk.log.warn({ account: lease.account.name, cause: failure.cause }, "A sync failed");
  await lease.write(async (ctx) => {
    const waitMs = (await recordPassEnd(ctx, lease.account.id, failure)) ?? (hasMore ? 0 : SYNC_EVERY_MS);
    // Unless someone has asked for another pass meanwhile.
    const unasked = { ...where, dueAt: sync.dueAt };
    await ctx.tx.accountSync.updateMany({ where: unasked, data: { dueAt: addMs(ctx.now, waitMs) } });
  });
}

/** One pass of the worker: the recent days, and then for a limited time whatever else is unread or due again. */
export async function keepUp(
  desk: Desk,
  {
    account,
    connectors,
    stopping,
  }: { account: ProviderAccount; connectors: Connectors; stopping: AbortSignal },
): Promise<void> {
  const connector = connectors[account.connector];
  if (!connector?.sales?.listDay) {
    const where = { providerAccountId: account.id };
    await desk.db.write((tx) => tx.accountSync.updateMany({ where, data: { dueAt: null } }));
    return;
  }
  const lease = await takeSyncLease(desk, { accountId: account.id, byCommand: false, stopping });
  if (!lease) return;
  try {
    await runPass(desk, lease, connector);
  } catch (error) {
    if (!(error instanceof PassEnded)) throw error;
  } finally {
    await lease.release();
  }
}

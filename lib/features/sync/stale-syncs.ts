import { addMs } from "@/lib/base/calendar/clock";
import type { Reader } from "@/lib/db/database";
import type { AccountSync, SyncState } from "@/lib/db/models";
import { STALE_AFTER_MS } from "./limits";
import { FAILURE_CAUSES, type SyncFailure } from "./sync-failure";

export interface SyncHealth {
  /** When a page was last recorded, or else when the sync was switched on. */
  movedAt: Date;
  stale: boolean;
}

export interface ShownFailure extends Pick<SyncFailure, "cause" | "message"> {
  at: Date;
  /** A later pass went well. */
  isOver: boolean;
}

export interface AccountHealth extends SyncHealth {
  account: { id: string; name: string };
  failure: ShownFailure | null;
}

export function healthOf(sync: AccountSync, state: SyncState | null, now: Date): SyncHealth {
  const movedAt = state?.lastPageAt && state.lastPageAt > sync.startedAt ? state.lastPageAt : sync.startedAt;
  const limit = addMs(now, -STALE_AFTER_MS);
  // One day that keeps failing leaves sales out as surely as a sync that stands still.
  const keepsFailing = Boolean(state?.failingSince && state.failingSince <= limit);
  return { movedAt, stale: movedAt <= limit || keepsFailing };
}

export function failureOf(state: SyncState | null): ShownFailure | null {
  if (!state?.failedAt) return null;
  const cause = FAILURE_CAUSES.find((one) => one === state.failureCause) ?? "internal";
  return { cause, message: state.failureMessage, at: state.failedAt, isOver: state.failingSince === null };
}

/** Of every account whose sync is on and has lists to read. */
export async function readSyncHealth(reader: Reader, now: Date): Promise<AccountHealth[]> {
  const syncs = await reader.accountSync.findMany({
    where: { dueAt: { not: null } },
    include: { account: { select: { id: true, name: true, syncState: true } } },
    orderBy: { startedAt: "asc" },
  });
  return syncs.map((sync) => {
    const { syncState, ...account } = sync.account;
    return { account, ...healthOf(sync, syncState, now), failure: failureOf(syncState) };
  });
}

export async function listStaleSyncs(reader: Reader, now: Date): Promise<AccountHealth[]> {
  return (await readSyncHealth(reader, now)).filter(({ stale }) => stale);
}

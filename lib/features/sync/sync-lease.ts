import { addMs, CLOCK_SLACK_MS } from "@/lib/base/calendar/clock";
import { newId } from "@/lib/base/text/new-id";
import type { AccountSync, ProviderAccount, SyncState } from "@/lib/db/models";
import { findAccount, lockAccount } from "@/lib/features/provider-accounts/find-account";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import { PROVIDER } from "@/lib/platform/permissions/actor";
import { firstOfLastDays } from "./dates";
import { LEASE_MS } from "./limits";

const RENEW_EVERY_MS = LEASE_MS / 4;

/** Another process has taken over, an admin has changed the account or its sync, or this process is stopping. */
export class PassEnded extends Error {}

export interface SyncLease {
  /** As it was when the lease was taken. A change of its settings ends the lease. */
  account: ProviderAccount;
  /** Aborts when the pass must end. */
  signal: AbortSignal;
  /** A write that happens only while the lease holds. */
  write<Result>(work: (ctx: WriteContext) => Promise<Result>): Promise<Result>;
  release(): Promise<void>;
}

function sourceOf(account: Pick<ProviderAccount, "settingsVersion" | "timeZone">): string {
  return `${account.settingsVersion} ${account.timeZone}`;
}

/** A lease that reaches further than any that we give dates from before the clock went back. */
export function isLeased(state: Pick<SyncState, "leasedUntil"> | null, now: Date): boolean {
  const until = state?.leasedUntil;
  return Boolean(until && until > now && until <= addMs(now, LEASE_MS + CLOCK_SLACK_MS));
}

/** Whether the worker has something to do. New keys make a sync due at once. */
export function isDue(
  account: ProviderAccount,
  sync: AccountSync | null,
  state: SyncState | null,
  now: Date,
): boolean {
  if (!sync?.dueAt || isLeased(state, now)) return false;
  if (state && state.source !== sourceOf(account)) return true;
  return sync.dueAt <= now && !(state?.quietUntil && state.quietUntil > now);
}

/** Other keys may be another merchant's, and another zone cuts the days elsewhere. So the chosen days are read anew. */
async function startAfresh({ tx, now }: WriteContext, account: ProviderAccount): Promise<void> {
  const where = { providerAccountId: account.id };
  const sync = await tx.accountSync.findUnique({ where });
  const gte = sync ? firstOfLastDays(sync.days, now, account.timeZone) : undefined;
  await tx.syncDay.deleteMany({ where: { ...where, date: { gte } } });
  await tx.syncCursor.deleteMany({ where });
  await tx.syncState.update({ where, data: { returnsDueAt: null, quietUntil: null, failures: 0 } });
  await tx.accountSync.updateMany({ where, data: { dueAt: now } });
}

async function claim(
  ctx: WriteContext,
  { accountId, holder, byCommand }: { accountId: string; holder: string; byCommand: boolean },
): Promise<ProviderAccount | null> {
  const { tx, now } = ctx;
  const account = await lockAccount(tx, accountId);
  const where = { providerAccountId: accountId };
  const state = await tx.syncState.findUnique({ where });
  // Another node may have done the work, or met a failure, since this one found it due.
  if (!byCommand && !isDue(account, await tx.accountSync.findUnique({ where }), state, now)) return null;
  // A worker may be busy for hours, so the command takes over from it. The worker goes on afterwards.
  if (state?.heldByCommand && isLeased(state, now)) return null;
  const source = sourceOf(account);
  const lease = { source, holder, heldByCommand: byCommand, leasedUntil: addMs(now, LEASE_MS) };
  await tx.syncState.upsert({ where, create: { ...where, ...lease }, update: lease });
  if (state && state.source !== source) await startAfresh(ctx, account);
  return account;
}

/** Takes an account for one pass, and keeps it until `release`. Null if someone else has it. */
export async function takeSyncLease(
  desk: Desk,
  { stopping, ...options }: { accountId: string; byCommand: boolean; stopping?: AbortSignal },
): Promise<SyncLease | null> {
  const holder = newId();
  const account = await runWrite(desk, PROVIDER, (ctx) => claim(ctx, { ...options, holder }));
  if (!account) return null;
  const where = { providerAccountId: account.id, holder };
  const ending = new AbortController();
  const end = (): void => ending.abort();
  if (stopping?.aborted) end();
  stopping?.addEventListener("abort", end);

  const write: SyncLease["write"] = (work) =>
    runWrite(desk, PROVIDER, async (ctx) => {
      const { tx, now } = ctx;
      const { count } = await tx.syncState.updateMany({ where, data: { leasedUntil: addMs(now, LEASE_MS) } });
      if (count === 1 && sourceOf(await findAccount(tx, account.id)) === sourceOf(account)) return work(ctx);
      end();
      throw new PassEnded();
    });

  // One page can take many minutes under a call limit, so the lease is renewed by the clock too.
  let cancelRenewal = desk.clock.setTimer(RENEW_EVERY_MS, renew);
  function renew(): void {
    cancelRenewal = desk.clock.setTimer(RENEW_EVERY_MS, renew);
    write(() => Promise.resolve()).catch((error: unknown) => {
      if (!(error instanceof PassEnded)) desk.log.warn({ err: error }, "A sync's lease was not renewed");
    });
  }

  return {
    account,
    signal: ending.signal,
    write,
    async release() {
      cancelRenewal();
      stopping?.removeEventListener("abort", end);
      await desk.db.write((tx) =>
        tx.syncState.updateMany({ where, data: { holder: null, leasedUntil: null } }),
      );
    },
  };
}

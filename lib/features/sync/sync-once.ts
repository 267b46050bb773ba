import { z } from "zod";
import { addMs, MINUTE_MS, SECOND_MS, rest } from "@/lib/base/calendar/clock";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import type { Connectors } from "@/lib/core/sending/connector";
import { findAccount } from "@/lib/features/provider-accounts/find-account";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { chooseSyncPartner } from "./choose-partner";
import { datesSince, firstDateOfReturns, firstOfLastDays } from "./dates";
import { MAX_PROBLEMS_PER_LIST, MAX_RETRY_AFTER_MS, RETRY_WAITS_MS, RETURNS_LIST } from "./limits";
import { emptyTally, type Pass, type Tally } from "./pass";
import { type ListFailure, type ListsRead, readLists } from "./read-lists";
import { syncDaysSchema } from "./set-sync";
import { backOffMs, recordPassEnd, retryAfterMsOf } from "./sync-failure";
import { PassEnded, type SyncLease, takeSyncLease } from "./sync-lease";
import { readProblems, type ShownProblem } from "./sync-problems";

/** The first pages of an older reading are too old for this pass to vouch for. */
const RESUMES_WITHIN_MS = 10 * MINUTE_MS;

export interface SyncProgress extends Tally {
  days: number;
  daysRead: number;
}

export interface SyncReport extends SyncProgress {
  /** Every list was read to its end, and no row was bad. */
  complete: boolean;
  /** It was stopped, or an admin changed the account meanwhile. */
  interrupted: boolean;
  failures: ListFailure[];
  /** The first hundred of `badRows`. */
  problems: ShownProblem[];
}

interface SyncOptions {
  actor: Actor;
  connectors: Connectors;
  accountId: string;
  /** Today is one of them. */
  days: number;
  /** Needed only when several partners use the account and its sync is off. */
  partnerId?: string;
  /** The longest single wait for another command to end, or for a provider that asks us to slow down. */
  maxWaitMs?: number;
  stopping?: AbortSignal;
  onProgress?: (progress: SyncProgress & { list: string }) => void;
  onWait?: (waitMs: number, reason: "provider" | "command") => void;
}

async function awaitLease(desk: Desk, options: SyncOptions): Promise<SyncLease> {
  const { accountId, maxWaitMs = 0, stopping } = options;
  for (let waitedMs = 0; ; waitedMs += SECOND_MS) {
    const lease = await takeSyncLease(desk, { accountId, byCommand: true, stopping });
    if (lease) return lease;
    if (waitedMs >= maxWaitMs || stopping?.aborted)
      throw new AppError("changed_meanwhile", "Another command is syncing this account.");
    if (waitedMs === 0) options.onWait?.(maxWaitMs, "command");
    await rest(desk.clock, SECOND_MS, stopping);
  }
}

/** False if the pass was cut short. */
async function readAll(base: Pass, lists: string[], done: ListsRead, options: SyncOptions): Promise<boolean> {
  const { desk, lease } = base;
  const waitFor = async (waitMs: number): Promise<boolean> => {
    if (waitMs > (options.maxWaitMs ?? 0)) return false;
    options.onWait?.(waitMs, "provider");
    await rest(desk.clock, waitMs, lease.signal);
    return true;
  };
  const retries: Pass["retries"] = async (failure, tries) =>
    failure.cause === "rate_limit" &&
    tries < RETRY_WAITS_MS.length &&
    waitFor(Math.max(retryAfterMsOf(failure) ?? 0, tries === 0 ? SECOND_MS : backOffMs(tries - 1)));

  const where = { providerAccountId: lease.account.id };
  const { quietUntil } = await desk.db.read.syncState.findUniqueOrThrow({ where });
  const retryAfterMs = (quietUntil?.getTime() ?? 0) - desk.clock.now().getTime();
  // A longer wait than any that we store dates from before the clock went back.
  if (retryAfterMs > 0 && retryAfterMs <= MAX_RETRY_AFTER_MS && !(await waitFor(retryAfterMs))) {
    const message = `The provider asked for no call before ${quietUntil?.toISOString()}.`;
    done.failures.push({ list: lists[0] ?? RETURNS_LIST, cause: "rate_limit", message, retryAfterMs });
    return true;
  }
  try {
    await readLists({ ...base, retries }, lists, done);
    await lease.write((ctx) => recordPassEnd(ctx, lease.account.id, done.failures.at(-1)));
    return true;
  } catch (error) {
    if (!(error instanceof PassEnded)) throw error;
    return false;
  }
}

/** Reads each of an account's last days once, newest first, whether or not its sync is on or they were read before. */
export async function syncOnce(desk: Desk, options: SyncOptions): Promise<SyncReport> {
  const { db, clock } = desk;
  requirePermission(options.actor, "account.manage");
  const { days } = parseInput(z.object({ days: syncDaysSchema }), options);
  const found = await findAccount(db.read, options.accountId);
  const connector = options.connectors[found.connector];
  if (!connector?.sales?.listDay)
    throw new AppError("invalid_request", "This account's provider offers no list of sales.");
  const { id: partnerId } = await chooseSyncPartner(db.read, found, options.partnerId);

  const lease = await awaitLease(desk, options);
  const { account } = lease;
  const now = clock.now();
  const lists = datesSince(firstOfLastDays(days, now, account.timeZone), now, account.timeZone);
  // Before the older days, so that their sales arrive with their true balance.
  if (connector.sales.listReturns) lists.splice(1, 0, RETURNS_LIST);
  const tally = emptyTally();
  const done: ListsRead = { read: [], failures: [] };
  let daysRead = 0;
  const pass: Pass = {
    ...{ desk, lease, connector, partnerId, tally, pace: FULL_SPEED },
    salesSince: firstDateOfReturns(account, days, now),
    resumesSince: addMs(now, -RESUMES_WITHIN_MS),
    onPage(list, isLast) {
      if (isLast && list !== RETURNS_LIST) daysRead += 1;
      options.onProgress?.({ ...tally, days, daysRead, list });
    },
  };
  const interrupted = !(await readAll(pass, lists, done, options).finally(() => lease.release()));

  // What is stored includes the pages from before a restart, and the tally those beyond the store's limit.
  const { count, rows } = await readProblems(db.read, account.id, { lists, limit: MAX_PROBLEMS_PER_LIST });
  const badRows = Math.max(count, tally.badRows);
  const complete = done.read.length === lists.length && badRows === 0 && !interrupted;
  return {
    complete,
    interrupted,
    days,
    daysRead,
    ...tally,
    badRows,
    failures: done.failures,
    problems: rows,
  };
}

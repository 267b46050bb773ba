import type { Connectors } from "@/lib/core/sending/connector";
import type { Reader } from "@/lib/db/database";
import type { AccountSync, ProviderAccount } from "@/lib/db/models";
import { findAccount } from "@/lib/features/provider-accounts/find-account";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { readSyncPartners, type SyncPartner } from "./choose-partner";
import { datesSince } from "./dates";
import { failureOf, healthOf, type ShownFailure } from "./stale-syncs";
import { isLeased } from "./sync-lease";
import { readProblems, type ShownProblem } from "./sync-problems";

const MAX_PROBLEMS_SHOWN = 20;

export interface DaysProgress {
  days: number;
  daysRead: number;
  /** Every sale that the provider listed at this time has been read, unless its day is still unread. */
  freshAt: Date | null;
}

export interface SyncStatus {
  accountId: string;
  /** "announced": the provider lists no sales, but tells of each by webhook. */
  ability: "lists" | "announced" | "none";
  partners: SyncPartner[];
  /** Null while it is off. */
  sync: { days: number; partnerId: string; stale: boolean } | null;
  /** Null unless it is on and the provider lists sales. */
  progress: DaysProgress | null;
  /** A pass is under way, or is about to begin. */
  working: boolean;
  failure: ShownFailure | null;
  /** When the worker tries again after that failure. */
  retryAt: Date | null;
  problems: { count: number; rows: ShownProblem[] };
}

async function readProgress(
  reader: Reader,
  { id, timeZone }: ProviderAccount,
  { fromDate }: AccountSync,
  now: Date,
): Promise<DaysProgress> {
  const dates = datesSince(fromDate, now, timeZone);
  const where = { providerAccountId: id, date: { gte: dates.at(-1), lte: dates[0] } };
  const newest = await reader.syncDay.findFirst({ where, orderBy: { date: "desc" } });
  return {
    days: dates.length,
    daysRead: await reader.syncDay.count({ where }),
    freshAt: newest?.readAt ?? null,
  };
}

/** How an account's sync stands. It is cheap enough to ask every second. */
export async function readSync(
  { db: { read }, clock }: Desk,
  { actor, accountId, connectors }: { actor: Actor; accountId: string; connectors: Connectors },
): Promise<SyncStatus> {
  requirePermission(actor, "account.manage");
  const now = clock.now();
  const account = await findAccount(read, accountId);
  const { sales, callbacks } = connectors[account.connector] ?? {};
  const ability = sales?.listDay ? "lists" : sales && callbacks ? "announced" : "none";
  const where = { providerAccountId: accountId };
  const sync = await read.accountSync.findUnique({ where });
  const state = await read.syncState.findUnique({ where });
  const listing = ability === "lists" ? sync : null;
  const failure = sync && failureOf(state);
  const { dueAt } = listing ?? {};
  const nextAt = dueAt && state?.quietUntil && state.quietUntil > dueAt ? state.quietUntil : dueAt;
  const stale = listing !== null && healthOf(listing, state, now).stale;
  const working = isLeased(state, now) || Boolean(nextAt && nextAt <= now && !stale);
  return {
    accountId,
    ability,
    partners: await readSyncPartners(read, account),
    sync: sync && { days: sync.days, partnerId: sync.partnerId, stale },
    progress: listing && (await readProgress(read, account, listing, now)),
    working,
    failure,
    retryAt: failure && !failure.isOver && nextAt && nextAt > now ? nextAt : null,
    problems: await readProblems(read, accountId, { limit: MAX_PROBLEMS_SHOWN }),
  };
}

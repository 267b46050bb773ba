import { addMs, SECOND_MS } from "@/lib/base/calendar/clock";
import type { FetchFailure } from "@/lib/core/sending/sale-source";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { MAX_RETRY_AFTER_MS, RETRY_WAITS_MS, SYNC_EVERY_MS } from "./limits";

export const FAILURE_CAUSES = [
  "credentials",
  "rate_limit",
  "unreachable",
  "provider_error",
  "unreadable",
  "partner",
  "internal",
] as const;

export interface SyncFailure extends Pick<FetchFailure, "message" | "retryAfterMs"> {
  cause: (typeof FAILURE_CAUSES)[number];
}

const MAX_MESSAGE_LENGTH = 500;

/** These would meet every other list too. The rest may be the fault of one day alone. */
export function endsPass({ cause, retryAfterMs }: SyncFailure): boolean {
  return retryAfterMs !== undefined || ["credentials", "rate_limit", "unreachable"].includes(cause);
}

export function backOffMs(earlierFailures: number): number {
  return RETRY_WAITS_MS[earlierFailures] ?? SYNC_EVERY_MS;
}

export function retryAfterMsOf({ retryAfterMs }: SyncFailure): number | null {
  return retryAfterMs === undefined ? null : Math.min(Math.max(retryAfterMs, SECOND_MS), MAX_RETRY_AFTER_MS);
}

/** Stores how a pass ended. Gives the wait before the next try, or null if nothing failed. */
export async function recordPassEnd(
  { tx, now }: WriteContext,
  providerAccountId: string,
  failure: SyncFailure | undefined,
): Promise<number | null> {
  const where = { providerAccountId };
  if (!failure) {
    await tx.syncState.update({ where, data: { failures: 0, failingSince: null } });
    return null;
  }
  const { failures, failingSince } = await tx.syncState.findUniqueOrThrow({ where });
  const quietMs = retryAfterMsOf(failure);
  await tx.syncState.update({
    where,
    data: {
      failures: failures + 1,
      failingSince: failingSince ?? now,
      failedAt: now,
      failureCause: failure.cause,
      failureMessage: failure.message?.replaceAll("\0", "").slice(0, MAX_MESSAGE_LENGTH) ?? null,
      quietUntil: quietMs === null ? null : addMs(now, quietMs),
    },
  });
  return backOffMs(failures);
}

import { dayEndAfter, type BankCalendar } from "@/lib/base/calendar/business-day";
import { addMs, CLOCK_SLACK_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import type { Answer } from "./answer";

/** A sender gives up after this, and never starts a request later. Each further request of a call starts it anew. */
export const SEND_DEADLINE_MS = 45 * SECOND_MS;
/** After this a send that has not reported counts as lost. The gap to the deadline allows for clocks that differ. */
export const LEASE_MS = 60 * SECOND_MS;

/** No clock ends this wait. `releaseWaitingRefunds` does. */
export const HELD = { waitingFor: "earlier_refund", nextActionAt: null } as const;

/** The wait before each look-up: about two days in all. After the last, a person decides. */
const LOOK_UP_WAITS_MS = [
  ...[2, 5, 15, 30].map((count) => count * SECOND_MS),
  ...[1, 2, 5, 15, 30].map((count) => count * MINUTE_MS),
  ...[1, 2, 4, 8, 12, 24].map((count) => count * HOUR_MS),
];

/** The wait after each send that did not leave. Later ones wait an hour. */
const RETRY_WAITS_MS = [
  5 * SECOND_MS,
  15 * SECOND_MS,
  MINUTE_MS,
  5 * MINUTE_MS,
  15 * MINUTE_MS,
  30 * MINUTE_MS,
];
export const SENDS_BEFORE_ATTENTION = 3;
/** About 20 minutes of tries at reading a sale, after which its payment is held. */
export const SALE_READS_BEFORE_HOLD = 6;
/** About four days. A refund that still cannot be sent then fails, which frees its amount. */
export const MAX_SENDS = 100;

export function callIntervalMs(callsPerMinute: number): number {
  return Math.ceil(MINUTE_MS / callsPerMinute);
}

/** Each call that is out books one turn at most, so turns reach only so far ahead. */
const MAX_BOOKED_TURNS = 64;

/** An account's next free turn lies past this only if the clock has gone back. */
export function latestTurn(callsPerMinute: number | null, now: Date): Date {
  return addMs(
    now,
    CLOCK_SLACK_MS + (callsPerMinute ? MAX_BOOKED_TURNS * callIntervalMs(callsPerMinute) : 0),
  );
}

export function nextLookUpAt(lookUpsDone: number, now: Date): Date | null {
  const wait = LOOK_UP_WAITS_MS[lookUpsDone];
  return wait === undefined ? null : addMs(now, wait);
}

export function nextSendAt(
  { cause, retryAfterMs = 0 }: Extract<Answer, { outcome: "not_sent" }>,
  { sendsDone, calendar, now }: { sendsDone: number; calendar: BankCalendar; now: Date },
): Date {
  // The provider's real day-end may be sooner or later than the one in our settings.
  const wait =
    cause === "day_end"
      ? dayEndAfter(now, calendar).getTime() - now.getTime()
      : Math.max(retryAfterMs, RETRY_WAITS_MS[sendsDone - 1] ?? HOUR_MS);
  return addMs(now, Math.min(wait, HOUR_MS));
}

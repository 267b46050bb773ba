import { HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";

export const MAX_ENDPOINTS = 10;

/** The waits after each failed try. The last of the twelve tries comes 71 hours after the first. */
export const RETRY_WAITS_MS: readonly number[] = [
  10 * SECOND_MS,
  ...[1, 5, 15].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 4, 8, 12, 20, 24].map((hours) => hours * HOUR_MS),
];

/** For the whole exchange, from resolving the name to the end of the answer. */
export const ANSWER_TIMEOUT_MS = 10 * SECOND_MS;
export const MAX_ANSWER_BYTES = 4096;

/** How long a worker has a delivery to itself. If the worker dies, another takes it after this. */
export const LEASE_MS = MINUTE_MS;

export const MAX_CONNECTIONS_PER_LANE = 8;

/** How long an old secret signs beside the new one, in the one format that has room for two signatures. */
export const SECRET_OVERLAP_MS = 24 * HOUR_MS;

export const MAX_RESENT_AT_ONCE = 500;

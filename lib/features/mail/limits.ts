import { HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";

export const MAX_SUBJECT_LENGTH = 200;
export const MAX_RECIPIENT_LENGTH = 254;
export const MAX_ANSWER_LENGTH = 300;

/** From looking up the server's name until it has accepted our login. */
export const CONNECT_TIMEOUT_MS = 20 * SECOND_MS;
/** From then until it has accepted the message. Servers scan a message before they answer. */
export const SEND_TIMEOUT_MS = MINUTE_MS;
/** How long a worker has a message to itself. If the worker dies, another takes it after this. */
export const LEASE_MS = 2 * MINUTE_MS;
/** For each worker. Microsoft 365 allows a mailbox three. */
export const MAX_CONNECTIONS = 2;

/** The waits after each failed try. The last is repeated for as long as it takes. */
export const RETRY_WAITS_MS = {
  server: [10 * SECOND_MS, MINUTE_MS, 5 * MINUTE_MS],
  message: [MINUTE_MS, 5 * MINUTE_MS, 15 * MINUTE_MS, HOUR_MS],
} as const;

/** Admins are told of a message that has waited this long. */
export const STUCK_AFTER_MS = 15 * MINUTE_MS;

/** Test messages of one admin. */
export const MAX_TESTS = 10;
export const TEST_WINDOW_MS = 15 * MINUTE_MS;

import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";

export const SYNC_JOB = "sync";
/** The name of the list of returns. Every other list is named by its date. */
export const RETURNS_LIST = "returns";

export const DEFAULT_SYNC_DAYS = 30;
export const MAX_SYNC_DAYS = 730;

/** Between two passes, and the time that one pass gives to older days before today has its turn again. */
export const SYNC_EVERY_MS = 5 * MINUTE_MS;
/** A day is read in every pass until it has been over for this long. */
export const RECENT_MS = DAY_MS;
/** It is then read less often, until a reading began this long after its end. */
export const LATE_ROWS_MS = 3 * DAY_MS;
/** For those days, for days with bad rows, and for the list of returns. */
export const REREAD_EVERY_MS = HOUR_MS;
/** A sync that has read nothing, or has kept failing, for this long calls a person. */
export const STALE_AFTER_MS = HOUR_MS;

export const LEASE_MS = 20 * SECOND_MS;
/** The wait after each failed pass. Later ones wait as long as the last. */
export const RETRY_WAITS_MS = [5 * SECOND_MS, 15 * SECOND_MS, MINUTE_MS, SYNC_EVERY_MS];
export const MAX_RETRY_AFTER_MS = HOUR_MS;

/** Ends a list whose cursors go round in a circle. */
export const MAX_PAGES_PER_LIST = 20_000;
export const ROWS_PER_WRITE = 100;
export const MAX_PROBLEMS_PER_LIST = 100;

import { MINUTE_MS } from "@/lib/base/calendar/clock";

export const DAILY_JOB = "daily reconciliation";

/** How far the provider's time of a refund may lie across midnight from ours. */
export const NEAR_MIDNIGHT_MS = 15 * MINUTE_MS;
/** An older day keeps its verdict, and is compared again only while it has an open difference. */
export const COMPARED_DAYS = 730;
/** Longer than that, since a day is compared with all the rows of its payments. */
export const KEEP_ROWS_DAYS = 760;
/** For a day with open differences, and for one whose comparison was cut short. */
export const COMPARE_AGAIN_MS = 10 * MINUTE_MS;
export const DAYS_PER_PAGE = 14;

export function addDays(date: string, days: number): string {
  const moved = new Date(date);
  moved.setUTCDate(moved.getUTCDate() + days);
  return moved.toISOString().slice(0, 10);
}

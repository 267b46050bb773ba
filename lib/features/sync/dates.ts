import { dateIn } from "@/lib/base/calendar/business-day";
import { DAY_MS } from "@/lib/base/calendar/clock";
import type { ProviderAccount } from "@/lib/db/models";

function daysBefore(date: string, days: number): string {
  return new Date(Date.parse(date) - days * DAY_MS).toISOString().slice(0, 10);
}

/** The earliest of the last `days` dates, of which today is one. */
export function firstOfLastDays(days: number, now: Date, timeZone: string): string {
  return daysBefore(dateIn(now, timeZone), days - 1);
}

/** From today back to `fromDate`. Today is always among them, wherever the clock has gone. */
export function datesSince(fromDate: string, now: Date, timeZone: string): string[] {
  const today = dateIn(now, timeZone);
  const length = Math.max((Date.parse(today) - Date.parse(fromDate)) / DAY_MS, 0) + 1;
  return Array.from({ length }, (_, days) => daysBefore(today, days));
}

/** Returns matter for every sale that is synced or can still be refunded. */
export function firstDateOfReturns(
  { refundWindowDays, timeZone }: Pick<ProviderAccount, "refundWindowDays" | "timeZone">,
  days: number,
  now: Date,
): string {
  return firstOfLastDays(Math.max(days, refundWindowDays + 1), now, timeZone);
}

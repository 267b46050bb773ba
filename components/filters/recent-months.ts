import { wallClockIn } from "@/lib/base/calendar/wall-clock";

export interface RecentMonth {
  name: "thisMonth" | "lastMonth";
  from: string;
  to: string;
}

/** This month and the last as the business's clock has them, each with its first and last date. */
export function recentMonths(now: Date, timeZone: string): RecentMonth[] {
  const today = new Date(wallClockIn(timeZone).wallTimeOf(now.getTime()));
  const dateOf = (monthsLater: number, day: number): string =>
    new Date(Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + monthsLater, day))
      .toISOString()
      .slice(0, 10);
  return [
    { name: "thisMonth", from: dateOf(0, 1), to: dateOf(1, 0) },
    { name: "lastMonth", from: dateOf(-1, 1), to: dateOf(0, 0) },
  ];
}

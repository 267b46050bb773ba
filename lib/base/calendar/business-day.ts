import { TZDate } from "@date-fns/tz";
import { wallClockIn } from "./wall-clock";

export interface BankCalendar {
  timeZone: string;
  /** HH:MM */
  dayEndTime: string;
}

/** The moment at which the bank closes the business day that `time` lies in. */
export function dayEndAfter(time: Date, { timeZone, dayEndTime }: BankCalendar): Date {
  const [hours = 0, minutes = 0] = dayEndTime.split(":").map(Number);
  const local = new TZDate(time, timeZone);
  const closing = (daysAhead: number): number =>
    new TZDate(
      local.getFullYear(),
      local.getMonth(),
      local.getDate() + daysAhead,
      hours,
      minutes,
      timeZone,
    ).getTime();
  const today = closing(0);
  return new Date(today > time.getTime() ? today : closing(1));
}

/** The calendar date (YYYY-MM-DD) of a moment in a time zone. */
export function dateIn(time: Date, timeZone: string): string {
  return new Date(wallClockIn(timeZone).wallTimeOf(time.getTime())).toISOString().slice(0, 10);
}

/** The first moment of a calendar date (YYYY-MM-DD) in a time zone, or of a date some days after it. */
export function startOfDate(date: string, timeZone: string, daysLater = 0): Date {
  const [year = 0, month = 1, day = 1] = date.split("-").map(Number);
  return new Date(new TZDate(year, month - 1, day + daysLater, timeZone).getTime());
}

export interface Span {
  gte?: Date;
  lt?: Date;
}

/** The moments from the start of `from` to the end of `to`, as a Prisma range. Either end may be open. */
export function dateRange(
  { from, to }: { from?: string | null; to?: string | null },
  timeZone: string,
): Span {
  return {
    ...(from ? { gte: startOfDate(from, timeZone) } : {}),
    ...(to ? { lt: startOfDate(to, timeZone, 1) } : {}),
  };
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

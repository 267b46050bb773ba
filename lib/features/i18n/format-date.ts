import type { Locale } from "./locale";

/** "18 Dec 2026, 14:05", "18 Dec 2026", "18 Dec" and "18 Dec 2026, 14:05:09". */
export type DateStyle = "datetime" | "date" | "day" | "seconds";

// Node and the browsers disagree on Intl's month names and punctuation, which would break hydration.
const MONTHS: Record<Locale, string[]> = {
  en: ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
  tr: ["Oca", "Şub", "Mar", "Nis", "May", "Haz", "Tem", "Ağu", "Eyl", "Eki", "Kas", "Ara"],
};

const CALENDAR_DATE = /^\d{4}-\d{2}-\d{2}$/;
const formats = new Map<string, Intl.DateTimeFormat>();

function partsIn(time: Date, timeZone: string): Record<string, string> {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat("en-US", {
      timeZone,
      hourCycle: "h23",
      year: "numeric",
      month: "numeric",
      day: "numeric",
      hour: "2-digit",
      minute: "2-digit",
      second: "2-digit",
    });
    formats.set(timeZone, format);
  }
  return Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, value]));
}

/** Writes a moment as it was in the time zone. A calendar date (YYYY-MM-DD) is the same day everywhere. */
export function formatDate(
  value: string | Date,
  { style, locale, timeZone }: { style: DateStyle; locale: Locale; timeZone: string },
): string {
  const zone = typeof value === "string" && CALENDAR_DATE.test(value) ? "UTC" : timeZone;
  const parts = partsIn(new Date(value), zone);
  const day = `${parts.day} ${MONTHS[locale][Number(parts.month) - 1]}`;
  const date = `${day} ${parts.year}`;
  const time = `${parts.hour}:${parts.minute}`;
  const datetime = `${date}${locale === "en" ? "," : ""} ${time}`;
  return { day, date, datetime, seconds: `${datetime}:${parts.second}` }[style];
}

/** "May 2026" for 2026-05. */
export function formatMonth(month: string, locale: Locale): string {
  return `${MONTHS[locale][Number(month.slice(5)) - 1]} ${month.slice(0, 4)}`;
}

/** A date (YYYY-MM-DD, perhaps with THH:MM) as its input shows it. English names the month, as 03/04 has two readings. */
export function writeTypedDate(value: string, locale: Locale): string {
  const [, year, month, day, time] = /^(\d{4})-(\d\d)-(\d\d)(?:T(.+))?$/.exec(value) ?? [];
  if (!year) return value;
  const date =
    locale === "tr" ? `${day}.${month}.${year}` : `${Number(day)} ${MONTHS.en[Number(month) - 1]} ${year}`;
  return time ? `${date} ${time}` : date;
}

/** YYYY-MM-DD. */
export function calendarDateOf(moment: Date, timeZone: string): string {
  const { year, month = "", day = "" } = partsIn(moment, timeZone);
  return `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
}

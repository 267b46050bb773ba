import { DAY_MS, SECOND_MS } from "@/lib/base/calendar/clock";

/** The serial number of 1 January 1970 in Excel's two date systems. */
export const EPOCH_DAYS_1900 = 25_569;
export const EPOCH_DAYS_1904 = 24_107;

/** With fewer decimals, a serial number cannot hold milliseconds. */
const DECIMALS_FOR_MS = 9;

/** A spreadsheet's count of days as a time on the wall, in milliseconds since 1970. */
export function wallTimeOfSerial(serial: string, epochDays: number): number {
  const step = (serial.split(".")[1]?.length ?? 0) < DECIMALS_FOR_MS ? SECOND_MS : 1;
  return Math.round(((Number(serial) - epochDays) * DAY_MS) / step) * step;
}

export function serialOfWallTime(wallMs: number): string {
  return String(wallMs / DAY_MS + EPOCH_DAYS_1900);
}

/** "2026-06-15 12:00:00", with milliseconds only if there are any. */
export function writeWallTime(wallMs: number): string {
  return new Date(wallMs)
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z$/, "");
}

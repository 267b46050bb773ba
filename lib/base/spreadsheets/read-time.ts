import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { foldText } from "@/lib/base/text/fold-text";
import { type Cell, textOf } from "./cell";
import { wallTimeOfSerial } from "./serial-date";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

type Readings = Partial<Record<DateOrder, number>>;

export interface WrittenTime {
  /** The time on the wall, in milliseconds since 1970, under each order with which it is a date. */
  readings: Readings;
  /** Wherever dates are written with dots, the day comes first. */
  dotted: boolean;
  hasClock: boolean;
  offsetMinutes: number | null;
}

const MONTHS = [
  "january february march april may june july august september october november december".split(" "),
  "ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik".split(" "),
];
const MAX_LENGTH = 60;
const [FIRST_YEAR, LAST_YEAR] = [1970, 2199];

const DATE =
  /^(?:(\d{1,4})([./-])(\d{1,2})\2(\d{1,4})|(\d{1,2})[ .-]+([a-z]{3,9})[ .,-]+(\d{4}|\d\d)|([a-z]{3,9})\.? (\d{1,2}),? (\d{4})|(\d{4})(\d\d)(\d\d))(?:(?:t|,? | - )(.+))?$/;
const CLOCK =
  /^(\d{1,2})[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d{1,9}))?)? ?(am|pm|oo|os)? ?(z|utc|gmt)?(?:([+-])(\d{1,2})(?::?(\d\d))?)?$/;

function dayOf(year: string, month: string | number, day: string): number | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  const fullYear = Number(year) + (year.length === 2 ? 2000 : 0);
  const [monthNumber, dayNumber] = [Number(month), Number(day)];
  if (fullYear < FIRST_YEAR || fullYear > LAST_YEAR || monthNumber < 1 || monthNumber > 12) return undefined;
  const time = Date.UTC(fullYear, monthNumber - 1, dayNumber);
  return dayNumber >= 1 && time < Date.UTC(fullYear, monthNumber) ? time : undefined;
}

function monthOf(name: string): number {
  return Math.max(...MONTHS.map((names) => names.findIndex((month) => month.startsWith(name)))) + 1;
}

const inAnyOrder = (time: number | undefined): Readings => ({ dmy: time, mdy: time, ymd: time });

function daysOf(match: RegExpExecArray): Readings {
  const [, a, , b = "", c = "", day, monthName = "", year = "", nameFirst, dayAfter = "", yearAfter = ""] =
    match;
  if (a?.length === 4) return inAnyOrder(dayOf(a, b, c));
  if (a) return { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b), ymd: dayOf(a, b, c) };
  if (day) return inAnyOrder(dayOf(year, monthOf(monthName), day));
  if (nameFirst) return inAnyOrder(dayOf(yearAfter, monthOf(nameFirst), dayAfter));
  return inAnyOrder(dayOf(match[11] ?? "", match[12] ?? "", match[13] ?? ""));
}

export interface TimeOfDay {
  ms: number;
  offsetMinutes: number | null;
}

function readClock(text: string): TimeOfDay | null {
  const [
    ,
    hours,
    minutes,
    seconds = "0",
    fraction = "",
    half,
    utc,
    sign,
    offsetHours = "0",
    offsetRest = "0",
  ] = CLOCK.exec(text) ?? [];
  if (hours === undefined || Number(hours) > (half ? 12 : 23) || Number(offsetHours) > 14) return null;
  if ([minutes, seconds, offsetRest].some((part) => Number(part) > 59)) return null;
  const hour = half ? (Number(hours) % 12) + (half === "pm" || half === "os" ? 12 : 0) : Number(hours);
  const ms = hour * HOUR_MS + Number(minutes) * MINUTE_MS + Number(seconds) * SECOND_MS;
  const offset = (Number(offsetHours) * 60 + Number(offsetRest)) * (sign === "-" ? -1 : 1);
  return { ms: ms + Number(fraction.padEnd(3, "0").slice(0, 3)), offsetMinutes: utc || sign ? offset : null };
}

export function readTime(cell: Cell, epochDays: number): WrittenTime | null {
  const written = typeof cell === "string" ? cell : "date" in cell ? cell.date : cell.number;
  if (written.length > MAX_LENGTH) return null;
  // A spreadsheet's count of days, from 1982 on. Smaller numbers are more likely something else.
  if (/^[3-9]\d{4}([.,]\d+)?$/.test(written)) {
    const time = wallTimeOfSerial(written.replace(",", "."), epochDays);
    return { readings: inAnyOrder(time), dotted: false, hasClock: time % DAY_MS !== 0, offsetMinutes: null };
  }
  const match = DATE.exec(
    /^[\w:./+-]+( [\w:.+-]+)?$/.test(written) ? written.toLowerCase() : foldText(written),
  );
  if (!match) return null;
  const clockText = match[14];
  const clock = clockText === undefined ? { ms: 0, offsetMinutes: null } : readClock(clockText);
  if (!clock) return null;
  const { dmy, mdy, ymd } = daysOf(match);
  const at = (day: number | undefined): number | undefined => (day === undefined ? day : day + clock.ms);
  return {
    readings: { dmy: at(dmy), mdy: at(mdy), ymd: at(ymd) },
    dotted: match[2] === "." && match[1]?.length !== 4,
    hasClock: clock.ms !== 0,
    offsetMinutes: clock.offsetMinutes,
  };
}

/** A time that has a column of its own. A workbook keeps it with a date, and some files repeat the date too. */
export function readTimeOfDay(cell: Cell): TimeOfDay | null {
  // 13.3 could be half past one, or a count of days.
  if (typeof cell !== "string" && "number" in cell) return null;
  const text = foldText(textOf(cell).slice(0, MAX_LENGTH));
  return readClock(DATE.exec(text)?.[14] ?? text);
}

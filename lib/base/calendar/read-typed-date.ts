import { foldText } from "@/lib/base/text/fold-text";

export type TypedDate =
  /** `value` is YYYY-MM-DD, or YYYY-MM-DDTHH:MM. A date without all four digits of its year may be half typed. */
  | { ok: true; value: string; hasFullYear: boolean }
  | { ok: false; problem: "empty" | "not_a_date" | "no_such_day" | "out_of_range" | "no_time" };

/** English and Turkish, folded. No three letters begin two different months. */
const MONTHS = [
  "january february march april may june july august september october november december",
  "ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik",
].flatMap((names) => names.split(" "));

const MAX_TYPED_LENGTH = 40;
const TIME_AT_END = /^(.+?)(?:[ ,]+|(?<=\d)t)([01]?\d|2[0-3])[:.]([0-5]\d)(?::[0-5]\d)?$/;
const YEAR_FIRST = /^(?<year>\d{4})[-./](?<month>\d\d?)[-./](?<day>\d\d?)$/;
const DAY_FIRST = /^(?<day>\d\d?)[-./, ]+(?<month>\d\d?|[a-z]{3,})(?:[-./, ]+(?<year>\d\d|\d{4}))?\.?$/;
const MONTH_NAME_FIRST = /^(?<month>[a-z]{3,})[. ]+(?<day>\d\d?)(?:[, ]+(?<year>\d{4}))?$/;
// A phone's number pad may have no separator.
const DIGITS_ONLY = /^(?<day>\d\d)(?<month>\d\d)(?<year>\d\d|\d{4})?$/;

const twoDigits = (number: string | number): string => String(number).padStart(2, "0");

function monthOf(typed: string): number | null {
  if (/^\d/.test(typed)) return Number(typed);
  const index = MONTHS.findIndex((name) => name.startsWith(typed));
  return index < 0 ? null : (index % 12) + 1;
}

function readDay(text: string, thisYear: number): TypedDate {
  const parts = [YEAR_FIRST, DAY_FIRST, MONTH_NAME_FIRST, DIGITS_ONLY]
    .map((form) => form.exec(text)?.groups)
    .find(Boolean);
  const month = parts?.month ? monthOf(parts.month) : null;
  if (!parts?.day || month === null) return { ok: false, problem: "not_a_date" };
  const year = parts.year ? Number(parts.year.padStart(4, "20")) : thisYear;
  if (year < 1970 || year > 2199) return { ok: false, problem: "out_of_range" };
  const value = `${year}-${twoDigits(month)}-${twoDigits(parts.day)}`;
  if (!new Date(Date.UTC(year, month - 1, Number(parts.day))).toISOString().startsWith(value))
    return { ok: false, problem: "no_such_day" };
  return { ok: true, value, hasFullYear: parts.year?.length === 4 };
}

/** Reads a date as a person types it. Numbers are day first in both languages, as every page writes them. */
export function readTypedDate(
  typed: string,
  { thisYear, withTime = false }: { thisYear: number; withTime?: boolean },
): TypedDate {
  const text = foldText(typed);
  if (text === "") return { ok: false, problem: "empty" };
  if (text.length > MAX_TYPED_LENGTH) return { ok: false, problem: "not_a_date" };
  if (!withTime) return readDay(text, thisYear);

  // The hour of a sale decides between a void and a credit, so none is assumed.
  const [, date = text, hour, minute] = TIME_AT_END.exec(text) ?? [];
  const day = readDay(date, thisYear);
  if (!day.ok) return day;
  if (hour === undefined) return { ok: false, problem: "no_time" };
  return { ...day, value: `${day.value}T${twoDigits(hour)}:${minute}` };
}

import type { Cell } from "./cell";
import { plainDigits, withoutBinaryNoise } from "./digits";
import { wallTimeOfSerial, writeWallTime } from "./serial-date";

/** What a cell's format says about its number. A number is the width to which it is padded with zeros. */
export type NumberFormat = "date" | "percent" | number;

const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;
const BUILT_IN_PERCENTAGES = [9, 10];
const LAST_DATE_SERIAL = 2_958_465;

export function numberFormatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    if (BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last)) return "date";
    return BUILT_IN_PERCENTAGES.includes(id) ? "percent" : 0;
  }
  const withoutLiterals = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General|TRY|USD/gi, "");
  if (/[dmyhs]/i.test(withoutLiterals) && !/#|0[.,]0/.test(withoutLiterals)) return "date";
  if (withoutLiterals.includes("%")) return "percent";
  return /^0+$/.test(code) ? code.length : 0;
}

/** A stored number as the person who saved the workbook saw it. */
export function numberCell(stored: string, format: NumberFormat, epochDays: number): Cell {
  const plain = plainDigits(stored);
  if (plain === null) return stored;
  if (format === "date" && Math.abs(Number(plain)) < LAST_DATE_SERIAL) {
    return { date: writeWallTime(wallTimeOfSerial(plain, epochDays)) };
  }
  const number = withoutBinaryNoise(plain);
  if (format === "percent") return `${plainDigits(`${number}e2`)}%`;
  const isPadded = typeof format === "number" && format > number.length && /^\d+$/.test(number);
  return isPadded ? { number, shown: number.padStart(format, "0") } : { number };
}

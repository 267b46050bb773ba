/** A number as its digits, with a decimal point. `shown` keeps the leading zeros that its format adds. */
export interface NumberCell {
  number: string;
  shown?: string;
}

/** A time on the wall, "2026-06-15 12:00:00", in no particular zone. */
export interface DateCell {
  date: string;
}

/** Only a workbook has cells that are not text. An empty cell is "". */
export type Cell = string | NumberCell | DateCell;

export interface Row {
  /** The number that a spreadsheet shows beside the row. */
  line: number;
  cells: Cell[];
}

export interface Sheet {
  name: string;
  /** Null in a workbook. */
  separator: string | null;
  /** The days from the sheet's day 0 to 1970. */
  epochDays: number;
  /** Starts at the top each time, and gives the rows that are not empty, some at a time. */
  rows(): AsyncGenerator<Row[], void>;
}

export function textOf(cell: Cell): string {
  if (typeof cell === "string") return cell;
  return "date" in cell ? cell.date : (cell.shown ?? cell.number);
}

const NOT_ASCII = /[^\0-\x7f]/;

/** Removes the differences that nobody can see. */
export function cleanText(text: string): string {
  if (!NOT_ASCII.test(text)) return text.trim();
  return text
    .normalize("NFC")
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u2007\u202f]/g, " ")
    .trim();
}

/** 0 is "A" and 26 is "AA". */
export function columnLetters(index: number): string {
  return (
    (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}

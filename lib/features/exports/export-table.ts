import { SECOND_MS } from "@/lib/base/calendar/clock";
import { wallClockIn } from "@/lib/base/calendar/wall-clock";
import { writeDecimal } from "@/lib/base/money/decimal";
import type { Cell } from "@/lib/base/spreadsheets/cell";
import { paceAt } from "@/lib/base/spreadsheets/pace";
import { writeWallTime } from "@/lib/base/spreadsheets/serial-date";
import type { Page } from "@/lib/db/page";

/** The part of a busy process's time that an export takes. */
const EXPORT_SHARE = 1 / 4;
const ROWS_PER_PAGE = 400;

/** Every page of a list. The next is read only when the last has been taken, and after others have had their turn. */
export async function* allPages<Row>(
  readPage: (paging: { cursor: string | null; limit: number }) => Promise<Page<Row>>,
): AsyncGenerator<Row[], void> {
  const pace = paceAt(EXPORT_SHARE);
  let cursor: string | null = null;
  do {
    const page: Page<Row> = await readPage({ cursor, limit: ROWS_PER_PAGE });
    yield page.data;
    cursor = page.nextCursor;
    await pace();
  } while (cursor);
}

export function amountCell(amount: bigint | number | null, currency: string): Cell {
  return amount === null ? "" : { number: writeDecimal(amount, currency) };
}

export const countCell = (count: number): Cell => ({ number: String(count) });

/** Times as the business's clock shows them, to the second. */
export function timeCellsIn(timeZone: string): (time: Date | null) => Cell {
  const clock = wallClockIn(timeZone);
  return (time) => {
    if (!time) return "";
    return { date: writeWallTime(Math.floor(clock.wallTimeOf(time.getTime()) / SECOND_MS) * SECOND_MS) };
  };
}

/** A table's columns: the name of each, and how it reads a row. */
export type Columns<Name extends string, Row> = Record<Name, (row: Row) => Cell | null | undefined>;

export interface NamedTable<Name extends string> {
  names: Name[];
  slices: AsyncIterable<Cell[][]>;
}

export function tableOf<Name extends string, Row>(
  columns: Columns<Name, Row>,
  pages: AsyncIterable<Row[]>,
): NamedTable<Name> {
  const names = Object.keys(columns) as Name[];
  const readers = names.map((name) => columns[name]);
  async function* slices(): AsyncGenerator<Cell[][], void> {
    for await (const rows of pages) yield rows.map((row) => readers.map((read) => read(row) ?? ""));
  }
  return { names, slices: slices() };
}

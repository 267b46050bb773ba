import { fingerprintOf } from "@/lib/base/text/hash";
import { FetchError } from "./http-sales";

/** How far a list has been read. */
export interface Position {
  pages: number;
  rows: number;
  /** Of the page before. */
  print: string;
}

export const MAX_PAGES_OF_LIST = 10_000;
export const MAX_ROWS_OF_PAGE = 5000;

export function positionOf(cursor: string | null): Position {
  const [, pages = "0", rows = "0", print = ""] = /(\d+) (\d+) (\w+)$/.exec(cursor ?? "") ?? [];
  return { pages: Number(pages), rows: Number(rows), print };
}

export function cursorOf({ pages, rows, print }: Position): string {
  return `${pages} ${rows} ${print}`;
}

/** The position after a page. `rows` must hold nothing that differs between two answers with the same page. */
export function advance(at: Position, rows: readonly unknown[]): Position {
  const print = fingerprintOf(rows);
  // One row may well come twice, when another has come in before it.
  if (print === at.print && (rows.length > 1 || at.rows === at.pages))
    throw new FetchError("unreadable", "The provider answered with the same page again.");
  if (at.pages === MAX_PAGES_OF_LIST || rows.length > MAX_ROWS_OF_PAGE)
    throw new FetchError(
      "unreadable",
      `The list has over ${MAX_PAGES_OF_LIST} pages, or ${MAX_ROWS_OF_PAGE} rows on one.`,
    );
  return { pages: at.pages + 1, rows: at.rows + rows.length, print };
}

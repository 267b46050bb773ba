import { type Cell, columnLetters, type Row, type Sheet, textOf } from "@/lib/base/spreadsheets/cell";
import { quoted, unreadable } from "@/lib/base/spreadsheets/file-problem";
import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_TITLE_ROWS } from "@/lib/base/spreadsheets/limits";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { type Header, meaningsOf } from "./columns";
import { recogniseLayout } from "./known-layouts";
import type { TableShape } from "./read-table";

/** A sheet with the row that is most likely its header. */
export interface Candidate {
  sheet: Sheet;
  header: Row | undefined;
  /** How many of the job's fields the header names. */
  names: number;
  hasRows: boolean;
}

type Names = Pick<TableShape, "fields" | "layouts">;

export function nameCounter({ fields, layouts }: Names): (cells: readonly Cell[]) => number {
  const meaningOf = meaningsOf(fields);
  return (cells) => {
    const texts = cells.slice(0, MAX_COLUMNS).filter(Boolean).map(textOf);
    const known = layouts && recogniseLayout(layouts, texts);
    return (
      new Set(texts.flatMap((text) => meaningOf(text)?.field ?? [])).size + (known?.signature.length ?? 0)
    );
  };
}

const countFilled = ({ cells }: Row): number => cells.filter(Boolean).length;
const isValue = (cell: Cell): boolean => typeof cell !== "string" || /^[\d\s.,:/-]+$/.test(cell);

/** The first row that names the most fields, or else the first that is as wide as the table and holds only words. */
export async function findHeaderRow(sheet: Sheet, shape: Names, pace: Pace): Promise<Candidate> {
  const top: Row[] = [];
  for await (const rows of sheet.rows()) {
    top.push(...rows.slice(0, MAX_TITLE_ROWS + 1 - top.length));
    if (top.length > MAX_TITLE_ROWS) break;
    await pace();
  }
  const countNames = nameCounter(shape);
  // Of two rows with as many names, the one with a number or a date beside them is more likely a title.
  const scores = top.map(({ cells }) => countNames(cells) - (cells.some(isValue) ? 0.5 : 0));
  const best = Math.max(0, ...scores);
  const names = Math.ceil(best);
  const widest = Math.max(0, ...top.map(countFilled));
  const firstWide = top.findIndex((row) => countFilled(row) > widest / 2 && row.cells.some(isValue));
  const above = firstWide < 0 ? top.slice(0, 1) : top.slice(0, firstWide);
  const header =
    names >= 2 ? top[scores.indexOf(best)] : above.findLast((row) => countFilled(row) > widest / 2);
  return { sheet, header, names, hasRows: top.length > 0 };
}

export function headersOf({ cells }: Row): Header[] {
  const taken = new Set<string>();
  return cells.slice(0, MAX_COLUMNS).map((cell, index) => {
    const text = quoted(textOf(cell));
    const name = text && !taken.has(text) ? text : `${text} (${columnLetters(index)})`.trim();
    taken.add(name);
    return { name, text };
  });
}

const TOTAL =
  /^((genel|ara|grand|sub)[ -]?)?(toplam(lar)?|totals?|sum|yek[uû]n)( (tutar|amount|tl|[a-z]{3}))?( ?\(.*\))? ?:?$/i;

function isTotalsRow({ cells }: Row): boolean {
  if (!TOTAL.test(textOf(cells.find(Boolean) ?? ""))) return false;
  // With a date it is a sale, whose reference or customer happens to be called so.
  return !cells.some((cell) => /^\d{1,4}([./-])\d\d?\1\d{2}/.test(textOf(cell)));
}

/** A shop's export repeats much from row to row, and each copy of a text would take memory of its own. */
function sharingTexts(row: Row, above: Row | undefined): Row {
  const { cells } = row;
  for (let index = 0; above && index < cells.length; index += 1) {
    const cell = above.cells[index];
    if (cell && cell === cells[index]) cells[index] = cell;
  }
  return row;
}

/** Reads the rows below the header, within the limits. Totals and repeats of the header are counted as `leftOut`. */
export async function readBody(
  sheet: Sheet,
  header: Row,
  pace: Pace,
): Promise<{ rows: Row[]; leftOut: number[] }> {
  const rows: Row[] = [];
  const leftOut: number[] = [];
  let [cellCount, isBelow] = [0, false];
  for await (const some of sheet.rows()) {
    for (const row of some) {
      if (row.cells.length > MAX_COLUMNS) {
        if (row.cells.slice(MAX_COLUMNS).some(Boolean)) {
          throw unreadable("too_many_columns", { row: row.line, limit: MAX_COLUMNS });
        }
        row.cells = row.cells.slice(0, MAX_COLUMNS);
      }
      if ((cellCount += row.cells.length) > MAX_CELLS)
        throw unreadable("too_many_cells", { limit: MAX_CELLS });
      if (!isBelow) isBelow = row.line === header.line;
      else if (row.cells.every((cell, index) => cell === (header.cells[index] ?? ""))) leftOut.push(row.line);
      else if (isTotalsRow(row)) leftOut.push(row.line);
      else rows.push(sharingTexts(row, rows.at(-1)));
    }
    if (Math.max(rows.length, leftOut.length) > MAX_ROWS)
      throw unreadable("too_many_rows", { limit: MAX_ROWS });
    await pace();
  }
  if (rows.length === 0) throw unreadable("no_rows");
  return { rows, leftOut };
}

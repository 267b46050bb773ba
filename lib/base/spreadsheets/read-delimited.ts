import { finished } from "node:stream/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { cleanText, type Row, type Sheet } from "./cell";
import { decodeInPieces } from "./decode-text";
import { unreadable } from "./file-problem";
import { unguardText } from "./formula-guard";
import { MAX_ROW_KILOBYTES, MAX_ROWS, MAX_TITLE_ROWS, SHEET_ROWS } from "./limits";
import { EPOCH_DAYS_1900 } from "./serial-date";

const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 2 * MAX_TITLE_ROWS;

const LENIENT: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
};

interface Dialect {
  separator: string;
  /** How many of a header's names it uncovers, how many rows it cuts alike, and into how many cells. */
  names: number;
  alike: number;
  width: number;
}

function tryDialect(sample: string, separator: string, countNames: (cells: string[]) => number): Dialect {
  const records = parseAll(sample, {
    ...LENIENT,
    delimiter: separator,
    to: SAMPLE_ROWS,
    skip_empty_lines: true,
    skip_records_with_error: true,
  });
  const rowsOfWidth = new Map<number, number>();
  for (const { length } of records)
    if (length > 1) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
  const [width = 1, alike = 0] = [...rowsOfWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return { separator, names: Math.max(0, ...records.map(countNames)), alike, width };
}

function findDialect(sample: string, countNames: (cells: string[]) => number): Dialect {
  const declared = /^"?sep=([^\r\n"])/i.exec(sample)?.[1];
  return (declared ? [declared] : SEPARATORS)
    .map((separator) => tryDialect(sample, separator, countNames))
    .reduce((best, next) =>
      (next.names - best.names || next.alike - best.alike || next.width - best.width) > 0 ? next : best,
    );
}

/** A quote that is never closed takes the rows after it into its cell, and the lenient parser hands it back. */
function hasSwallowedRows(text: string, separator: string): boolean {
  return text.startsWith('"') && /[\r\n]/.test(text) && text.includes(separator);
}

async function* readRows(
  pieces: Iterable<string>,
  { separator, width }: Dialect,
): AsyncGenerator<Row[], void> {
  const records: string[][] = [];
  const parser = parse({ ...LENIENT, delimiter: separator }).on("data", (record: string[]) =>
    records.push(record),
  );
  const ended = finished(parser).then(
    () => null,
    (error: unknown) => error,
  );
  const feed = (text: string): Promise<unknown> => new Promise((resolve) => parser.write(text, resolve));
  let line = -1;

  function takeRows(): Row[] {
    return records.splice(0).flatMap((record) => {
      if ((line += 1) > SHEET_ROWS) throw unreadable("too_many_rows", { limit: MAX_ROWS });
      if (record.some((text) => hasSwallowedRows(text, separator)))
        throw unreadable("open_quote", { row: line });
      const cells = record.map((text) => unguardText(cleanText(text)));
      return cells.some(Boolean) ? [{ line, cells }] : [];
    });
  }

  try {
    // The parser builds an error for each row that is unlike its first, so it is given a usual one as row 0.
    await feed(`${separator.repeat(width - 1)}\n`);
    let sinceLastRow = 0;
    for (const piece of pieces) {
      await feed(piece);
      if (parser.destroyed) break;
      sinceLastRow = records.length > 0 ? 0 : sinceLastRow + piece.length;
      if (sinceLastRow > MAX_ROW_KILOBYTES * 1024) {
        throw unreadable("row_too_long", { row: line + 1, limit: MAX_ROW_KILOBYTES });
      }
      yield takeRows();
    }
    parser.end();
    const error = await ended;
    yield takeRows();
    if (error instanceof CsvError) throw unreadable("open_quote", { row: line + 1 });
    if (error instanceof Error) throw error;
  } finally {
    parser.destroy();
  }
}

/** A CSV or TSV file as a sheet. `countNames` says how many known column names a row holds. */
export function openDelimited(
  bytes: Uint8Array,
  { encoding, countNames }: { encoding: string; countNames: (cells: string[]) => number },
): Sheet {
  const [sample = ""] = decodeInPieces(bytes, encoding);
  if (/^\s*(%PDF-|<(!doctype|html|\?xml|table)\b)/i.test(sample)) throw unreadable("not_a_table");
  const dialect = findDialect(sample, countNames);
  return {
    name: "",
    separator: dialect.separator,
    epochDays: EPOCH_DAYS_1900,
    rows: () => readRows(decodeInPieces(bytes, encoding), dialect),
  };
}

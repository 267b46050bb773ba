import { stringify } from "csv-stringify/sync";
import type { Cell } from "./cell";
import { guardFormula } from "./formula-guard";
import type { OutgoingTable, WriteOptions } from "./table-file";

/** Without it, Excel reads UTF-8 in the computer's own code page. */
const BYTE_ORDER_MARK = "\ufeff";

function textOfCell(cell: Cell, turkish: boolean): string {
  if (typeof cell === "string") return guardFormula(cell);
  if ("date" in cell) return guardFormula(cell.date);
  if (cell.shown) return cell.shown;
  // 1.234 dinars could be read as a thousand and more; 1.2340 cannot.
  const number = /\.\d{3}$/.test(cell.number) ? `${cell.number}0` : cell.number;
  return turkish ? number.replace(".", ",") : number;
}

export async function* writeCsv(
  { headers, slices }: OutgoingTable,
  { turkish }: WriteOptions,
): AsyncGenerator<Uint8Array, void> {
  const write = (rows: Cell[][]): string =>
    stringify(
      rows.map((row) => row.map((cell) => textOfCell(cell, turkish))),
      // Also quoted is what a spreadsheet of the other language would cut, where it could uncover a formula.
      { delimiter: turkish ? ";" : ",", record_delimiter: "\r\n", quoted_match: /[;\t\r\n]|,\D/ },
    );
  yield Buffer.from(BYTE_ORDER_MARK + write([headers]));
  for await (const rows of slices) yield Buffer.from(write(rows));
}

import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { type Cell, textOf } from "@/lib/base/spreadsheets/cell";
import { openWorkbook } from "@/lib/base/spreadsheets/open-workbook";

/** Each sheet's rows by its name, in the order of the tabs. A row has its cells under their headers. */
export async function readWorkbook(bytes: Uint8Array): Promise<Record<string, Record<string, Cell>[]>> {
  const sheets: Record<string, Record<string, Cell>[]> = {};
  for (const sheet of await openWorkbook(bytes, FULL_SPEED)) {
    const all: Cell[][] = [];
    for await (const rows of sheet.rows()) all.push(...rows.map(({ cells }) => cells));
    const [headers = [], ...rows] = all;
    sheets[sheet.name] = rows.map((cells) =>
      Object.fromEntries(headers.map((header, index) => [textOf(header), cells[index] ?? ""])),
    );
  }
  return sheets;
}

import { Zip, ZipDeflate } from "fflate";
import { type Cell, columnLetters, textOf } from "./cell";
import { SHEET_ROWS } from "./limits";
import { serialOfWallTime } from "./serial-date";
import type { OutgoingTable, WriteOptions } from "./table-file";
import {
  MAX_STYLED_DECIMALS,
  SHEET_END,
  sheetPath,
  sheetStart,
  STYLE,
  type Tab,
  workbookParts,
} from "./workbook-parts";

const MAX_CELL_LENGTH = 32_767;
const [MIN_WIDTH, MAX_WIDTH] = [12, 50];
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escape(text: string): string {
  return text.replace(
    /[&<>"\ufffe\uffff]|[^\P{Cc}\t\n]|_(?=x[0-9a-fA-F]{4}_)/gu,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

function styleOf(cell: Cell): number {
  if (typeof cell === "string") return STYLE.text;
  if ("date" in cell) return STYLE.date;
  return STYLE.number + Math.min(cell.number.split(".")[1]?.length ?? 0, MAX_STYLED_DECIMALS);
}

function numberOf(cell: Cell): string | undefined {
  if (typeof cell === "string") return undefined;
  if ("number" in cell) return cell.shown ? undefined : cell.number;
  const wallMs = Date.parse(`${cell.date.replace(" ", "T")}Z`);
  return Number.isNaN(wallMs) ? undefined : serialOfWallTime(wallMs);
}

/** Text goes into the cell as text, which no spreadsheet runs whatever it starts with. */
function rowXml(cells: readonly Cell[], line: number, textStyle: number = STYLE.text): string {
  const written = cells.map((cell, index) => {
    if (cell === "") return "";
    const [address, number] = [columnLetters(index) + line, numberOf(cell)];
    if (number !== undefined) return `<c r="${address}" s="${styleOf(cell)}"><v>${number}</v></c>`;
    const text = textOf(cell).slice(0, MAX_CELL_LENGTH);
    const space = /^\s|\n|\s$/.test(text) ? ' xml:space="preserve"' : "";
    return `<c r="${address}" s="${textStyle}" t="inlineStr"><is><t${space}>${escape(text)}</t></is></c>`;
  });
  return `<row r="${line}">${written.join("")}</row>`;
}

function topOfSheet(headers: string[], firstRows: Cell[][]): string {
  const columns = headers.map((header, index) => {
    const cells = firstRows.map((row) => row[index] ?? "").filter(Boolean);
    const longest = Math.max(header.length, ...cells.map((cell) => textOf(cell).length));
    return { width: Math.min(Math.max(longest + 3, MIN_WIDTH), MAX_WIDTH), style: styleOf(cells[0] ?? "") };
  });
  return sheetStart(columns) + rowXml(headers, 1, STYLE.header);
}

export interface OutgoingSheet extends OutgoingTable {
  name: string;
  /** Its tab stands first although it is written later, as a summary of the sheets before it must be. */
  isFirstTab?: boolean;
}

/** Writes a workbook as its rows come. Rows that one sheet cannot hold go on in another. */
export async function* writeWorkbook(
  sheets: readonly OutgoingSheet[],
  sheetRows = SHEET_ROWS,
): AsyncGenerator<Uint8Array, void> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  const tabs: Tab[] = [];

  function open(path: string): ZipDeflate {
    const part = new ZipDeflate(path, { level: 1 });
    zip.add(part);
    return part;
  }
  async function* write({
    name,
    headers,
    slices,
    isFirstTab,
  }: OutgoingSheet): AsyncGenerator<Uint8Array, void> {
    let [line, count] = [sheetRows, 0];
    let sheet: ZipDeflate | undefined;
    function nextSheet(firstRows: Cell[][]): void {
      sheet?.push(Buffer.from(SHEET_END), true);
      const tab = { name: escape(count === 0 ? name : `${name} ${count + 1}`), number: tabs.length + 1 };
      tabs.splice(isFirstTab ? count : tabs.length, 0, tab);
      sheet = open(sheetPath(tab.number));
      sheet.push(Buffer.from(topOfSheet(headers, firstRows)));
      [line, count] = [1, count + 1];
    }
    for await (const slice of slices) {
      for (const rest = [...slice]; rest.length > 0;) {
        if (line === sheetRows) nextSheet(rest);
        const rows = rest.splice(0, sheetRows - line).map((cells) => rowXml(cells, (line += 1)));
        sheet?.push(Buffer.from(rows.join("")));
      }
      yield Buffer.concat(packed.splice(0));
    }
    if (count === 0) nextSheet([]);
    sheet?.push(Buffer.from(SHEET_END), true);
  }

  for (const sheet of sheets) yield* write(sheet);
  for (const [path, content] of workbookParts(tabs)) open(path).push(Buffer.from(content), true);
  zip.end();
  yield Buffer.concat(packed);
}

/** A workbook of one table. */
export function writeXlsx(
  table: OutgoingTable,
  { sheetName, sheetRows }: WriteOptions & { sheetRows?: number },
): AsyncGenerator<Uint8Array, void> {
  return writeWorkbook([{ ...table, name: sheetName }], sheetRows);
}

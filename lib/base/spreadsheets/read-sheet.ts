import { type Cell, cleanText, type Row } from "./cell";
import { unreadable } from "./file-problem";
import { MAX_COLUMNS } from "./limits";
import { numberCell, type NumberFormat } from "./number-format";
import { type Attributes, detachedCopy, unescapeSheetText, walkXml } from "./read-xml";

/** What the sheets of a workbook share. */
export interface Shared {
  strings: string[];
  formats: NumberFormat[];
  epochDays: number;
}

/** Stands for a formula whose result the workbook does not hold, so that it is never taken for an empty cell. */
const NO_RESULT = "#VALUE!";

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at += 1)
    column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

function cellOf({ t: type = "n", s: style }: Attributes, value: string, shared: Shared): Cell {
  if (value === "") return "";
  switch (type) {
    case "n":
      return numberCell(value.trim(), shared.formats[Number(style ?? 0)] ?? 0, shared.epochDays);
    case "s": {
      const text = shared.strings[Number(value)];
      if (text === undefined) throw unreadable("broken_workbook");
      return text;
    }
    case "b":
      return value === "1" ? "TRUE" : "FALSE";
    case "d":
      return { date: value.replace("T", " ") };
    default:
      return cleanText(detachedCopy(unescapeSheetText(value)));
  }
}

export async function* readSheet(
  pieces: AsyncIterable<Uint8Array>,
  shared: Shared,
): AsyncGenerator<Row[], void> {
  const rows: Row[] = [];
  let row: Row = { line: 0, cells: [] };
  let [column, stored, inline, hasFormula, inPhonetics] = [-1, "", "", false, false];
  let attributesOfCell: Attributes = {};

  function endCell(): void {
    // Some writers give both. The cell's type says which one counts.
    const value = attributesOfCell.t === "inlineStr" ? inline || stored : stored || inline;
    const lacksResult = hasFormula && value === "" && attributesOfCell.t !== "str";
    const cell = lacksResult ? NO_RESULT : cellOf(attributesOfCell, value, shared);
    if (cell === "") return;
    if (column >= MAX_COLUMNS) throw unreadable("too_many_columns", { row: row.line, limit: MAX_COLUMNS });
    if (column < 0) throw unreadable("broken_workbook");
    while (row.cells.length < column) row.cells.push("");
    row.cells[column] = cell;
  }

  const walk = walkXml(pieces, {
    open(name, attributes) {
      if (name === "c") {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        attributesOfCell = attributes;
        stored = inline = "";
        hasFormula = false;
      } else if (name === "row") {
        row = { line: Number(attributes.r) || row.line + 1, cells: [] };
        column = -1;
      } else if (name === "f") hasFormula = true;
      else if (name === "rPh") inPhonetics = true;
    },
    close(name, text) {
      if (name === "v") stored = text;
      else if (name === "t" && !inPhonetics) inline += text;
      else if (name === "c") endCell();
      else if (name === "row" && row.cells.length > 0)
        rows.push({ line: row.line, cells: row.cells.slice() });
      else if (name === "rPh") inPhonetics = false;
    },
  });
  try {
    while (!(await walk.next()).done) yield rows.splice(0);
  } finally {
    await walk.return();
  }
}

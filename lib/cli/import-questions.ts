import type { Choices, Example, Question } from "@/lib/files/table/choices";
import { type Layout, openQuestions } from "@/lib/files/table/read-table";

const at = ({ column, row, value }: Example): string => `"${value}" in column ${column}, row ${row},`;

function ask({ about, options, example, other }: Question): string {
  const flag = `--${about.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const ways = options
    .map(
      ({ value, reading }) =>
        `${flag} ${about === "sheet" ? `"${value}"` : value}${reading ? ` (${reading})` : ""}`,
    )
    .join(" or ");
  if (about === "sheet") return `Several sheets could hold the payments. Choose with ${ways}.`;
  if (!example)
    return `The file names no currency. Add a currency column, or give ${flag} TRY or another code.`;
  if (about === "encoding") return `The encoding of row ${example.row} is unclear. Choose with ${ways}.`;
  if (about === "damagedValues") {
    const mend = "Format the column as text and fill it again from its source";
    return `${at(example)} looks damaged by Excel, which shortens long numbers and turns others into dates. ${mend}, or give ${flag} skip (such rows fail) or ${flag} keep (as written).`;
  }
  const cause = other
    ? `and "${other.value}" in row ${other.row} are written in different ways`
    : "is ambiguous";
  return `${at(example)} ${cause}. Choose with ${ways}.`;
}

/** What the browser would ask about a file, with the flag that answers each. */
export function describeOpen(layout: Layout, choices: Choices): string[] {
  const headers = layout.headers.map(({ name }) => name).join(", ");
  const columns = Object.entries(layout.unsettled).map(([field, candidates]) => {
    const cause =
      candidates.length > 0
        ? `Several columns could be ${field}: ${candidates.join(", ")}`
        : `No column is named ${field}; the file has ${headers}`;
    return `${cause}. Choose one with --column "${field}=HEADER".`;
  });
  return [...columns, ...openQuestions(layout, choices).map(ask)];
}

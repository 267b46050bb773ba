import { mergeChoices, openQuestions } from "@/lib/features/imports/table/answers";
import type { Choices, Concern, Example, Question } from "@/lib/features/imports/table/choices";
import type { Layout } from "@/lib/features/imports/table/read-table";

const at = ({ column, row, value }: Example): string => `"${value}" in column ${column}, row ${row},`;

const SUBJECT_OF_CONCERN: Record<Concern, string> = {
  refunds: "refunds (fields refunded, type or status)",
  failures: "payments that were not paid (field status)",
  debits: "money that left you (field type)",
  time_zone: "a time zone (field time_zone)",
};

function askAboutLedger(
  { about, key, options, example, other, concern = "refunds" }: Question,
  layout: Layout,
): string | undefined {
  if (!example) return undefined;
  const { column, row, value } = example;
  if (about === "unread") {
    return `Column ${column} is not read, but "${value}" in row ${row} speaks of ${SUBJECT_OF_CONCERN[concern]}. Read it with --column "FIELD=${column}", or give --ignore-column "${column}".`;
  }
  if (about === "repeatedRows") {
    return `Rows ${row} and ${other?.row} both have an amount for ${value}. Give --repeated-rows sum if such rows are parts of one payment, or --repeated-rows merge if each repeats its total.`;
  }
  if (about !== "types" && about !== "statuses") return undefined;
  const [field, meanings] = [
    about === "types" ? "type" : "status",
    options.map((option) => option.value).join(", "),
  ];
  if (about === "types" && !layout.columns.type) {
    const doubt = key === "minus" ? "has a minus" : "looks like a refund, and not like a sale";
    return `${at(example)} ${doubt}. Say what such rows are with --type "${key}=MEANING", one of: ${meanings}.`;
  }
  return `${at(example)} is not a known ${field}. Say what it means with --${field} "${value}=MEANING", one of: ${meanings}.`;
}

function ask(question: Question, layout: Layout): string {
  const { about, options, example, other } = question;
  const aboutLedger = askAboutLedger(question, layout);
  if (aboutLedger) return aboutLedger;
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
  return [
    ...columns,
    ...openQuestions(layout, mergeChoices(layout.recalled ?? {}, choices)).map((question) =>
      ask(question, layout),
    ),
  ];
}

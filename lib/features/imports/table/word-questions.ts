import { textOf } from "@/lib/base/spreadsheets/cell";
import { quoted } from "@/lib/base/spreadsheets/file-problem";
import { MAX_WORD_QUESTIONS } from "@/lib/base/spreadsheets/limits";
import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import type { Question } from "./choices";
import { keyOf } from "./columns";
import { ROW_STATUSES, ROW_TYPES } from "./meanings";
import type { Table } from "./read-table";
import { vocabularyOf } from "./vocabulary";

const COLUMNS = {
  types: { field: "type", meanings: ROW_TYPES },
  statuses: { field: "status", meanings: ROW_STATUSES },
} as const;

interface Asking {
  /** Without an answer, only the word's rows fail. */
  optional: boolean;
  /** An empty cell beside an amount is a word too. */
  asksEmpty?: boolean;
  pace: Pace;
}

/** One question for each word of a column that neither the vocabulary nor the file's layout knows. */
export async function wordQuestions(
  { rows, columns, known }: Table,
  about: keyof typeof COLUMNS,
  { optional, asksEmpty = false, pace }: Asking,
): Promise<Question[]> {
  const { field, meanings } = COLUMNS[about];
  const column = columns[field];
  if (!column) return [];
  const words = vocabularyOf(known)[about];
  const options = meanings.map((value) => ({ value }));
  const [seen, questions] = [new Set<string>(), new Map<string, Question>()];

  await forEachPaced(rows, pace, ({ line, cells }) => {
    const text = textOf(cells[column.index] ?? "");
    if (seen.has(text) || questions.size === MAX_WORD_QUESTIONS) return;
    if (!text && !(asksEmpty && cells[columns.amount?.index ?? -1])) return;
    seen.add(text);
    const key = keyOf(text);
    if (words.has(key) || questions.has(key)) return;
    questions.set(key, {
      about,
      key,
      optional,
      options,
      example: { column: column.header, row: line, value: quoted(text) },
    });
  });
  return [...questions.values()];
}

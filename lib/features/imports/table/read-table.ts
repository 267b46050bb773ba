import { z } from "zod";
import { hideTypedIban } from "@/lib/base/iban/hide-ibans";
import { type Row, type Sheet, textOf } from "@/lib/base/spreadsheets/cell";
import { findEncoding } from "@/lib/base/spreadsheets/decode-text";
import { quoted, unreadable } from "@/lib/base/spreadsheets/file-problem";
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES } from "@/lib/base/spreadsheets/limits";
import { openWorkbook } from "@/lib/base/spreadsheets/open-workbook";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { openDelimited } from "@/lib/base/spreadsheets/read-delimited";
import { mergeChoices, openQuestions } from "./answers";
import { type Choices, choicesSchema, type Question, questionSchema } from "./choices";
import { type Fields, type Header, type Mapping, namesIban } from "./columns";
import { type Candidate, findHeaderRow, headersOf, nameCounter, readBody } from "./find-table";
import type { KnownLayout, LayoutUse } from "./known-layouts";
import { mapTable } from "./map-table";
import { type Column, surveyColumn } from "./survey-columns";
import { endsInSum } from "./unlabelled-total";
import { type Vocabulary, vocabularyOf, withAnswers } from "./vocabulary";

export const layoutSchema = z.object({
  /** These two are its `Mapping`. */
  columns: z.record(z.string(), z.string().nullable()),
  unsettled: z.record(z.string(), z.array(z.string())),
  /** Each with its first values. Empty while the encoding or the sheet is open. */
  headers: z.array(z.object({ name: z.string(), text: z.string(), samples: z.array(z.string()) })),
  /** Answered ones too, so that an answer can be changed. */
  questions: z.array(questionSchema),
  rowCount: z.number(),
  /** The first rows of totals and repeated headers, which hold no data. */
  leftOut: z.array(z.number()),
  /** The layout by which its columns were recognised. */
  known: z.object({ id: z.string(), name: z.string() }).optional(),
  /** A statement that was read as a bank's, and not as a provider's. */
  isBank: z.boolean().optional(),
  /** What was taken from the last file with these headers, and what to keep for the next. */
  recalled: choicesSchema.optional(),
  learned: choicesSchema.optional(),
});

/** What was found in a file, for a person to check. */
export type Layout = z.output<typeof layoutSchema>;

export interface Table<Name extends string = string> extends Pick<Sheet, "separator" | "epochDays"> {
  rows: Row[];
  headers: Header[];
  columns: Partial<Record<Name, Column>>;
  /** With those that were recalled. */
  choices: Choices;
  known: KnownLayout | undefined;
  words: Vocabulary;
  /** The headers that a person has chosen not to read. */
  setAside: string[];
  learned: Choices;
}

export interface TableShape<Name extends string = string> {
  fields: Fields<Name>;
  /** Which columns of the known layouts it reads, if any. */
  layouts?: LayoutUse;
  /** What else this kind of file must make clear. */
  questionsAbout?(table: Table<Name>, pace: Pace): Promise<Question[]>;
}

interface ReadOptions<Name extends string> {
  shape: TableShape<Name>;
  choices: Choices;
  /** Gives what a person chose for an earlier file. */
  recall?: (headers: readonly Header[]) => Promise<Choices | undefined>;
  pace: Pace;
}

const SAMPLED_ROWS = 50;
const SAMPLES = 3;
const MAX_LISTED_ROWS = 20;

const startsWith = (bytes: Uint8Array, hex: string): boolean =>
  Buffer.from(bytes.subarray(0, hex.length / 2)).toString("hex") === hex;

async function openSheets(
  bytes: Uint8Array,
  { shape, choices, pace }: ReadOptions<string>,
): Promise<{ sheets?: Sheet[]; question?: Question }> {
  if (bytes.length > MAX_FILE_BYTES) throw unreadable("too_large", { limit: MAX_FILE_MEGABYTES });
  if (startsWith(bytes, "504b0304")) return { sheets: await openWorkbook(bytes, pace) };
  // The container of .xls files, and of workbooks with a password.
  if (startsWith(bytes, "d0cf11e0")) throw unreadable("old_excel");
  const { encoding, question } = findEncoding(bytes, choices.encoding);
  if (!encoding) return { question };
  return { sheets: [openDelimited(bytes, { encoding, countNames: nameCounter(shape) })], question };
}

async function chooseSheet(
  sheets: Sheet[],
  { shape, choices, pace }: ReadOptions<string>,
): Promise<{ found?: Candidate; question?: Question }> {
  const filled: Candidate[] = [];
  for (const sheet of sheets) {
    const candidate = await findHeaderRow(sheet, shape, pace);
    if (candidate.hasRows) filled.push(candidate);
  }
  if (filled.length === 0) throw unreadable("empty_file");
  const likely = filled.filter(({ names }) => names >= 2);
  const [only, another] = likely.length > 0 ? likely : filled;
  const options = filled.map(({ sheet }) => ({ value: sheet.name }));
  const question: Question | undefined = another && { about: "sheet", options };
  if (choices.sheet === undefined) return another ? { question } : { found: only };
  const found = filled.find(({ sheet }) => sheet.name === choices.sheet);
  if (!found) throw unreadable("no_such_sheet", { value: quoted(choices.sheet) });
  return { found, question };
}

function withSamples(headers: Header[], rows: Row[]): Layout["headers"] {
  const top = rows.slice(0, SAMPLED_ROWS);
  return headers.map((header, index) => {
    const show = namesIban(header.text) ? hideTypedIban : String;
    const values = top.map(({ cells }) => quoted(show(textOf(cells[index] ?? "")))).filter(Boolean);
    return { ...header, samples: [...new Set(values)].slice(0, SAMPLES) };
  });
}

/** How numbers and dates are written can change with the program that saved a file, so that is never kept. */
function learnedFrom(
  { repeatedRows, types, statuses, unread }: Choices,
  columns: Mapping["columns"],
): Choices {
  const kept = Object.entries({ columns, repeatedRows, types, statuses, unread });
  return Object.fromEntries(kept.filter(([, answer]) => answer && Object.keys(answer).length > 0));
}

/**
 * Reads a CSV, TSV or XLSX file, whatever it is called. The table is null while anything about the file is open:
 * a column to choose, or a question without its answer.
 */
export async function readTable<Name extends string>(
  bytes: Uint8Array,
  options: ReadOptions<Name>,
): Promise<{ layout: Layout; table: Table<Name> | null }> {
  const { shape, recall, pace } = options;
  const opened = await openSheets(bytes, options);
  const { found, question } = opened.sheets ? await chooseSheet(opened.sheets, options) : {};
  const questions = [opened.question ?? [], question ?? []].flat();
  if (!found) {
    return {
      table: null,
      layout: { headers: [], columns: {}, unsettled: {}, questions, rowCount: 0, leftOut: [] },
    };
  }
  if (!found.header) throw unreadable("no_header");

  const { separator, epochDays } = found.sheet;
  const { rows, leftOut } = await readBody(found.sheet, found.header, pace);
  const headers = headersOf(found.header);
  const recalled = await recall?.(headers);
  const choices = mergeChoices(recalled ?? {}, options.choices);
  const { mapping, columns, known, byHand, setAside } = mapTable(shape, {
    headers,
    rows,
    chosen: options.choices.columns,
    remembered: recalled?.columns,
  });
  for (const column of Object.values(columns)) {
    questions.push(...(await surveyColumn(column, { rows, epochDays, choices, pace })));
  }
  if (await endsInSum(rows, columns, pace)) leftOut.push(...rows.splice(-1).map(({ line }) => line));
  const [words, learned] = [withAnswers(vocabularyOf(known), choices), learnedFrom(choices, byHand)];
  const table = {
    rows,
    headers,
    columns,
    choices,
    separator,
    epochDays,
    known,
    words,
    setAside,
    learned,
  } as Table<Name>;
  questions.push(...((await shape.questionsAbout?.(table, pace)) ?? []));

  const layout: Layout = {
    ...mapping,
    headers: withSamples(headers, rows),
    questions: questions.filter(
      (one, index) =>
        questions.findIndex(({ about, key }) => about === one.about && key === one.key) === index,
    ),
    rowCount: rows.length,
    leftOut: leftOut.slice(0, MAX_LISTED_ROWS),
    known: known && { id: known.id, name: known.name },
    recalled,
    learned,
  };
  const isCertain =
    Object.keys(mapping.unsettled).length === 0 &&
    openQuestions(layout, choices).every(({ optional }) => optional);
  return { layout, table: isCertain ? table : null };
}

/** For files whose amounts cannot take their currency from a payment. */
export function currencyQuestion({ columns: { amount, currency } }: Table): Question[] {
  const isOpen = !currency && amount?.lacksCurrency && !amount.currency;
  return isOpen ? [{ about: "currency", options: [] }] : [];
}

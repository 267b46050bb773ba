import type { WallClock } from "@/lib/base/calendar/wall-clock";
import { type Cell, type Row, textOf } from "@/lib/base/spreadsheets/cell";
import { quoted } from "@/lib/base/spreadsheets/file-problem";
import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import { DECIMAL_MARKS, type DecimalMark, isDamaged, readAmount } from "@/lib/base/spreadsheets/read-amount";
import { DATE_ORDERS, type DateOrder, readTime } from "@/lib/base/spreadsheets/read-time";
import { writeWallTime } from "@/lib/base/spreadsheets/serial-date";
import { type Choices, DAMAGED_VALUES, type Example, type Question } from "./choices";
import { ColumnSurvey, type Verdict } from "./column-survey";
import type { Field } from "./columns";

/** A field's column in one file. */
export interface Column {
  index: number;
  header: string;
  type: Field["type"];
  /** The currency that the header names. */
  currency: string | null;
  /** The time zone that the header names. */
  zone: WallClock | null;
  /** The header says that its amounts went back to customers. */
  listsRefunds?: boolean;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  /** Of a column of amounts: whether one of them names no currency, and the first with and without a minus. */
  lacksCurrency?: boolean;
  negative?: Example;
  positive?: Example;
}

interface Surveyed {
  rows: readonly Row[];
  epochDays: number;
  choices: Choices;
  pace: Pace;
}

const exampleOf = ({ column, row, value }: Example): Example => ({ column, row, value });

function questionOf<Convention extends string>(
  about: Question["about"],
  verdict: Verdict<Convention>,
): Question[] {
  if (!("options" in verdict)) return [];
  const { options, example, other } = verdict;
  const readingOf = (value: Convention): string | undefined => {
    const reading = other ? undefined : example.readings[value];
    return typeof reading === "number" ? writeWallTime(reading).slice(0, 10) : reading;
  };
  return [
    {
      about,
      options: options.map((value) => ({ value, reading: readingOf(value) })),
      example: exampleOf(example),
      other: other && exampleOf(other),
    },
  ];
}

/** Looks at every value of a column, notes on it how they are written, and returns what stays open. */
export async function surveyColumn(
  column: Column,
  { rows, epochDays, choices, pace }: Surveyed,
): Promise<Question[]> {
  const { type, index, header } = column;
  if (type === "text") return [];
  const marks = new ColumnSurvey(DECIMAL_MARKS);
  const orders = new ColumnSurvey(DATE_ORDERS);
  const damaged: Example[] = [];

  function look(cell: Cell, example: () => Example): void {
    if (type === "time") {
      const time = readTime(cell, epochDays);
      const dmy = time?.dotted ? time.readings.dmy : undefined;
      if (time) orders.add(dmy === undefined ? time.readings : { dmy }, example);
      return;
    }
    if (damaged.length === 0 && isDamaged(cell, type === "id" ? "id" : "amount")) damaged.push(example());
    const amount = type === "amount" ? readAmount(cell) : null;
    if (!amount) return;
    marks.add(amount.readings, example);
    column.lacksCurrency ||= amount.currency === null;
    column[amount.negative ? "negative" : "positive"] ??= example();
  }

  await forEachPaced(rows, pace, ({ line, cells }) => {
    const cell = cells[index];
    if (cell) look(cell, () => ({ column: header, row: line, value: quoted(textOf(cell)) }));
  });
  const [mark, order] = [marks.verdict(), orders.verdict()];
  column.decimalMark = choices.decimalMark ?? mark.convention ?? undefined;
  column.dateOrder = choices.dateOrder ?? order.convention ?? undefined;
  const options = DAMAGED_VALUES.map((value) => ({ value }));
  return [
    ...questionOf("decimalMark", mark),
    ...questionOf("dateOrder", order),
    ...damaged.map((example): Question => ({ about: "damagedValues", options, example })),
  ];
}

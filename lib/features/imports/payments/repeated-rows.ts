import { textOf } from "@/lib/base/spreadsheets/cell";
import { quoted } from "@/lib/base/spreadsheets/file-problem";
import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import { type Example, type Question, REPEATED_ROWS } from "@/lib/features/imports/table/choices";
import type { Table } from "@/lib/features/imports/table/read-table";
import { RowReader } from "@/lib/features/imports/table/row-reader";
import type { PaymentField } from "./payment-columns";
import { hasAmount, isUnpaid, type PaymentRow, statusOf, typeOf } from "./payment-row";
import { signOf } from "./untyped-rows";

/** Whether the rows of one reference each hold a part of its amount. Otherwise each may repeat the whole. */
export function sumsRows({ choices, known }: Table<PaymentField>): boolean {
  return (choices.repeatedRows ?? known?.rows) === "sum";
}

/** Whether two rows of one reference and amount may be one sale listed twice, or as well two equal parts of it. */
export function mayBeEither(first: PaymentRow, other: PaymentRow): boolean {
  const { choices, known, columns } = first.table;
  if (choices.repeatedRows || first.raw("amount") !== other.raw("amount")) return false;
  if (known) {
    const isCopy = first.row.cells.every(
      (cell, index) => textOf(cell) === textOf(other.row.cells[index] ?? ""),
    );
    return known.rows === "sum" && isCopy && !columns.item_name && !columns.item_provider_reference;
  }
  // An item with an amount of its own shows that the other amount is the order's.
  const isPart = (row: PaymentRow): boolean =>
    [row.raw("item_amount"), row.raw("item_unit_amount")].some((text) => text && text !== row.raw("amount"));
  return !isPart(first) && !isPart(other);
}

/** Asked when two paid rows of one reference have amounts, and nothing says whether those add up. */
export async function repeatedRowsQuestion(given: Table<PaymentField>, pace: Pace): Promise<Question[]> {
  const table = { ...given, choices: {} };
  const firsts = new Map<string, PaymentRow>();
  const exampleOf = (row: PaymentRow): Example => ({
    column: table.columns.reference?.header ?? "",
    row: row.row.line,
    value: quoted(row.raw("reference")),
  });
  const questions: Question[] = [];

  await forEachPaced(table.rows, pace, (cells) => {
    const row = new RowReader<PaymentField>(table, cells);
    const reference = row.raw("reference");
    if (questions.length > 0 || !reference || !hasAmount(row)) return;
    const type = typeOf(row);
    // Such a row has a question of its own.
    if (!table.columns.type && signOf(row) === "minus") return;
    if ((type !== "sale" && type !== "capture") || isUnpaid(statusOf(row))) return;
    const first = firsts.get(reference);
    if (!first || typeOf(first) !== type) firsts.set(reference, row);
    else if (mayBeEither(first, row) || (!table.known && first.raw("amount") !== row.raw("amount"))) {
      const options = REPEATED_ROWS.map((value) => ({ value }));
      questions.push({
        about: "repeatedRows",
        optional: true,
        options,
        example: exampleOf(first),
        other: exampleOf(row),
      });
    }
  });
  return questions;
}

import { quoted } from "@/lib/base/spreadsheets/file-problem";
import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import { readAmount } from "@/lib/base/spreadsheets/read-amount";
import type { Question } from "@/lib/features/imports/table/choices";
import { ROW_TYPES } from "@/lib/features/imports/table/meanings";
import type { Table } from "@/lib/features/imports/table/read-table";
import { RowReader } from "@/lib/features/imports/table/row-reader";
import type { PaymentField } from "./payment-columns";

/** Stripe's ids of refunds, disputes and payouts. */
const ID_OF_NO_SALE = /^(re|pyr|dp|du|po)_\w+$/;
const HAS_SIGN = /[-−–(]/;

/** In a file without types, the sign by which a row may be no sale. A person gives it a meaning, as to a word. */
export function signOf(row: RowReader<PaymentField>): "minus" | "listed" | undefined {
  const amount = row.raw("amount");
  if (HAS_SIGN.test(amount) && readAmount(amount)?.negative) return "minus";
  return row.table.columns.amount?.listsRefunds || ID_OF_NO_SALE.test(row.raw("reference"))
    ? "listed"
    : undefined;
}

export async function untypedRowQuestions(table: Table<PaymentField>, pace: Pace): Promise<Question[]> {
  if (table.columns.type || table.known) return [];
  const questions = new Map<string, Question>();

  await forEachPaced(table.rows, pace, (cells) => {
    const row = new RowReader(table, cells);
    const key = signOf(row);
    if (!key || questions.has(key)) return;
    const field = key === "minus" || table.columns.amount?.listsRefunds ? "amount" : "reference";
    questions.set(key, {
      about: "types",
      key,
      // A row with a minus is never taken for a sale.
      optional: key === "minus",
      options: ROW_TYPES.map((value) => ({ value })),
      example: { column: table.columns[field]?.header ?? "", row: cells.line, value: quoted(row.raw(field)) },
    });
  });
  return [...questions.values()];
}

import type { RowStatus, RowType } from "@/lib/files/ledger/meanings";
import { keyOf } from "@/lib/files/table/columns";
import type { RowReader } from "@/lib/files/table/row-reader";
import type { PaymentField } from "./payment-columns";

export type PaymentRow = RowReader<PaymentField>;

const NOT_PAID: readonly (RowStatus | undefined)[] = ["pending", "failed", "cancelled"];

export const isUnpaid = (status: RowStatus | undefined): boolean => NOT_PAID.includes(status);

/** A row without an amount only adds an item to the one that has it. */
export const hasAmount = (row: PaymentRow): boolean => row.raw("amount") !== "";

/** Undefined for a word that is not known. In a file without types, every row is a sale. */
export function typeOf(row: PaymentRow): RowType | undefined {
  const { columns, words } = row.table;
  const text = row.raw("type");
  return !columns.type || (!text && !hasAmount(row)) ? "sale" : words.types.get(keyOf(text));
}

/** Undefined for an empty cell, and for a word that is not known. */
export function statusOf(row: PaymentRow): RowStatus | undefined {
  const text = row.raw("status");
  return text ? row.table.words.statuses.get(keyOf(text)) : undefined;
}

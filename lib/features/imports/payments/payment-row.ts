import { keyOf } from "@/lib/features/imports/table/columns";
import { NOT_PAID, type RowStatus, type RowType } from "@/lib/features/imports/table/meanings";
import type { RowReader } from "@/lib/features/imports/table/row-reader";
import type { PaymentField } from "./payment-columns";
import { signOf } from "./untyped-rows";

export type PaymentRow = RowReader<PaymentField>;

export const isUnpaid = (status: RowStatus | undefined): boolean => NOT_PAID.includes(status);

/** A row without an amount only adds an item to the one that has it. */
export const hasAmount = (row: PaymentRow): boolean => row.raw("amount") !== "";

/** Undefined for a word that is not known. In a file without types, a row is a sale unless a person said otherwise. */
export function typeOf(row: PaymentRow): RowType | undefined {
  const { columns, words, choices } = row.table;
  if (!columns.type) {
    const sign = choices.types && signOf(row);
    return (sign && choices.types?.[sign]) ?? "sale";
  }
  const text = row.raw("type");
  return !text && !hasAmount(row) ? "sale" : words.types.get(keyOf(text));
}

/** Undefined for an empty cell, and for a word that is not known. */
export function statusOf(row: PaymentRow): RowStatus | undefined {
  const text = row.raw("status");
  return text ? row.table.words.statuses.get(keyOf(text)) : undefined;
}

/** Whether a second status, the order's, says that a paid order has come back. That is no proof that its money has. */
export function isOrderReturned(row: PaymentRow): boolean {
  const text = row.raw("order_status");
  const status = text ? row.table.words.statuses.get(keyOf(text)) : undefined;
  return status !== undefined && !["paid", "pending"].includes(status);
}

/** The end of a masked card number, which banks and shops all keep. */
export const lastDigitsOf = (maskedPan: string | null): string | undefined =>
  /\d{4}$/.exec(maskedPan ?? "")?.[0];

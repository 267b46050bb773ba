import type { WallClock } from "@/lib/base/calendar/wall-clock";
import { parseInput } from "@/lib/base/errors/app-error";
import { keyOfLine, type LedgerLine } from "@/lib/core/outside-refunds/reported-returns";
import { referenceSchema } from "@/lib/core/payments/payment-input";
import { returnsMoney } from "@/lib/features/imports/table/meanings";
import { type PaymentRow, typeOf } from "./payment-row";

/** More would be no customer's refunds, but a column of references that holds something else. */
export const MAX_LINES_OF_PAYMENT = 500;

interface Reading {
  reference: string;
  currency: string;
  clock: WallClock;
}

function readLine(
  row: PaymentRow,
  type: LedgerLine["type"],
  { reference, currency, clock }: Reading,
): LedgerLine {
  if ((row.currency("currency", "amount") ?? currency) !== currency)
    throw row.refuse("other_currency", "currency", { currency });
  const signed = row.amount("amount", currency) ?? (type === "cancel" ? 0n : row.missing("amount"));
  if (signed === 0n && type !== "cancel") throw row.refuse("not_positive", "amount");

  // Where another column names the sale, the row's reference is the refund's own.
  const given = row.text("refund_id") ?? row.text("reference");
  const id = given && given !== reference ? parseInput(referenceSchema, given) : undefined;
  const line = {
    id,
    amount: Math.abs(Number(signed)),
    at: row.time("paid_at", clock, "paid_time")?.toISOString(),
  };
  const item = row.text("item_provider_reference") ?? row.text("item_reference");
  const isPending = row.word("status", row.table.words.statuses) === "pending";
  return {
    type,
    key: keyOfLine(line),
    ...line,
    items: item ? [item] : undefined,
    unsure: isPending || undefined,
  };
}

/** The refunds, cancels and chargebacks among one payment's rows. Equal ones are each a line, unless they share an id. */
export function readLedgerLines(rows: readonly PaymentRow[], reading: Reading): LedgerLine[] {
  const counts = new Map<string, number>();
  return rows.flatMap((row, index) => {
    const type = typeOf(row);
    if (!returnsMoney(type)) return [];
    if (index === MAX_LINES_OF_PAYMENT)
      throw row.refuse("too_many_lines", "reference", { limit: MAX_LINES_OF_PAYMENT });
    const line = readLine(row, type, reading);
    const name = `${type === "chargeback"} ${line.key}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    if (count === 1) return line;
    return line.id ? [] : { ...line, key: `${line.key} ${count}` };
  });
}

import { isAppError } from "@/lib/base/errors/app-error";
import { remainingOf } from "@/lib/core/payments/breakdown";
import { readItems } from "@/lib/core/payments/find-payment";
import { allocateRefund, type Wanted } from "@/lib/core/refunds/allocate-refund";
import type { Reader } from "@/lib/db/database";
import type { Item, Line, Payment, RefundRecord } from "@/lib/db/models";

/** The amount that `wanted` comes to, or null if the payment has no room for it. */
export function amountIfItFits(payment: Payment, items: readonly Item[], wanted: Wanted): bigint | null {
  try {
    return allocateRefund(payment, items, wanted, remainingOf(payment)).amount;
  } catch (error) {
    if (isAppError(error)) return null;
    throw error;
  }
}

/** Asks for exactly what a refund asked for. A line keeps its units as long as they still cost the same. */
export function amountsToRepeat({ payment, amount, lines }: RefundRecord, items: readonly Item[]): Wanted {
  const again = (line: Line): NonNullable<Wanted["items"]>[number] => {
    const byUnits = { reference: line.itemId, quantity: line.quantity };
    const costsTheSame =
      line.quantity > 0 && amountIfItFits(payment, items, { items: [byUnits] }) === line.amount;
    return costsTheSame ? byUnits : { reference: line.itemId, amount: line.amount };
  };
  return lines.length > 0 ? { items: lines.map(again) } : { amount };
}

/** Asks a payment for what a failed refund still owes. A part, or a later record of the sale, goes by amount. */
export async function amountsOwed(reader: Reader, failed: RefundRecord, payment: Payment): Promise<Wanted> {
  const amount = failed.debt ? failed.owedAmount : failed.amount;
  if (amount !== failed.amount || payment.id !== failed.paymentId) return { amount };
  const items = await readItems(reader, payment);
  const same = amountsToRepeat(failed, items);
  // Another refund by amount may have taken a share of its items since.
  return failed.debt && amountIfItFits(payment, items, same) === null ? { amount } : same;
}

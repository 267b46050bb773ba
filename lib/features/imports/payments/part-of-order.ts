import { sum } from "@/lib/base/money/spread";
import { derivedReference } from "@/lib/core/payments/payment-lines";
import { isSameLine } from "./compare-sale";
import type { Recorded } from "./plan-update";
import type { PaymentResult } from "./read-payments";

/**
 * An export that is filtered, say to returns, holds only some lines of an order. Those are no other sale, and what
 * they say has gone back comes on top of what has of the other lines.
 */
export function asPartOfOrder({ payment, items }: Recorded, result: PaymentResult): PaymentResult {
  const { input, work } = result;
  if (!input || !work?.isSummed || input.status !== "captured" || input.currency !== payment.currency)
    return result;
  if (input.items.length === 0 || input.amount >= payment.amount) return result;
  const absent = [...items];
  const refundedItems: string[] = [];
  for (const [index, line] of input.items.entries()) {
    const found = absent.findIndex((item) => isSameLine(item, line) && item.amount === line.amount);
    const [item] = found < 0 ? [] : absent.splice(found, 1);
    if (!item) return result;
    if (work.refundedItems?.includes(line.reference ?? derivedReference(input.reference, index + 1)))
      refundedItems.push(item.reference);
  }
  const { reference, currency } = payment;
  const refunded = work.refunded ? work.refunded + Number(sum(absent.map((item) => item.refunded))) : 0;
  const { lines, chargedBack } = work;
  return {
    ...result,
    input: undefined,
    work: { of: { reference, currency }, lines, chargedBack, refunded, refundedItems },
  };
}

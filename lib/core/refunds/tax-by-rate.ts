import { sum } from "@/lib/base/money/spread";
import { percentOf } from "@/lib/base/money/tax-rate";
import type { RefundLine } from "@/lib/db/models";

/** What was refunded at one rate of KDV. `net` and `tax` add up to `amount`. */
export interface TaxPart {
  /** A percentage, such as 20. */
  taxRate: number;
  amount: bigint;
  net: bigint;
  tax: bigint;
}

export type TaxedLine = Pick<RefundLine, "amount" | "taxRate" | "tax">;

/** The KDV of the lines of one refund, or of many in one currency, lowest rate first. Lines with no rate are in no part. */
export function taxByRate(lines: readonly TaxedLine[]): TaxPart[] {
  const parts = new Map<number, TaxPart>();
  for (const line of lines) {
    const taxRate = percentOf(line.taxRate);
    if (taxRate === null) continue;
    const before = parts.get(taxRate);
    const amount = (before?.amount ?? 0n) + line.amount;
    const tax = (before?.tax ?? 0n) + (line.tax ?? 0n);
    parts.set(taxRate, { taxRate, amount, net: amount - tax, tax });
  }
  return [...parts.values()].sort((a, b) => a.taxRate - b.taxRate);
}

/** The part of a refunded amount whose rate is not known. With `parts` it adds up to the amount. */
export function amountWithoutRate(amount: bigint, parts: readonly TaxPart[]): bigint {
  return amount - sum(parts.map((part) => part.amount));
}

import { atLeastZero, least, spread, sum } from "@/lib/base/money/spread";
import { taxIncludedIn } from "@/lib/base/money/tax-rate";
import { readItems } from "@/lib/core/payments/find-payment";
import type { Reader, Tx } from "@/lib/db/database";
import type { Item, Line, Payment, RefundLine } from "@/lib/db/models";
import { COUNTED_STATUSES } from "./refund-states";

type Share = Pick<RefundLine, "amount" | "tax">;
type StoredLine = RefundLine & { isCounted: boolean };

/** The lines of a payment's refunds, oldest first. */
async function readLines(reader: Reader, paymentId: string): Promise<StoredLine[]> {
  const refunds = await reader.refund.findMany({
    where: { paymentId },
    select: { status: true, lines: true },
    orderBy: { number: "asc" },
  });
  return refunds.flatMap(({ status, lines }) =>
    lines.map((line) => ({ ...line, isCounted: COUNTED_STATUSES.includes(status) })),
  );
}

/** What some shares leave of an item and of its KDV. */
function restOf(item: Item, rate: number, shares: readonly Share[]): { amount: bigint; tax: bigint } {
  return {
    amount: item.amount - sum(shares.map(({ amount }) => amount)),
    tax: taxIncludedIn(item.amount, rate) - sum(shares.map(({ tax }) => tax ?? 0n)),
  };
}

/** It is cut from what the others have left, so the shares add up to the item's KDV in any order. */
function nextShare(item: Item, rate: number, others: readonly Share[], amount: bigint): bigint {
  const rest = restOf(item, rate, others);
  const [share = 0n] = spread(rest.tax, [amount, rest.amount - amount]);
  return share;
}

/** The lines of a new refund with their KDV. Without a rate among them, nothing is read. */
export async function withTaxShares(reader: Reader, payment: Payment, lines: Line[]): Promise<Line[]> {
  if (lines.every(({ taxRate }) => taxRate === null)) return lines;
  const items = await readItems(reader, payment);
  const earlier = payment.refunded + payment.reserved > 0n ? await readLines(reader, payment.id) : [];
  return lines.map((line) => {
    const item = items.find(({ id }) => id === line.itemId);
    if (!item || item.taxRate === null) return line;
    const others = earlier.filter(({ itemId, isCounted }) => isCounted && itemId === item.id);
    return { ...line, tax: nextShare(item, item.taxRate, others, line.amount) };
  });
}

/** An item's lines under its present rate and amount. One that has this rate keeps its KDV, if it can. */
function restated(item: Item, lines: readonly StoredLine[]): StoredLine[] {
  const { taxRate } = item;
  if (taxRate === null) return lines.map((line) => ({ ...line, taxRate, tax: null }));
  const counted: StoredLine[] = [];
  const after = lines.map((line) => {
    const share = (): bigint =>
      line.isCounted ? nextShare(item, taxRate, counted, line.amount) : taxIncludedIn(line.amount, taxRate);
    const next = { ...line, taxRate, tax: line.taxRate === taxRate ? line.tax : share() };
    if (line.isCounted) counted.push(next);
    return next;
  });
  // An item that is lowered to what was refunded of it leaves no later refund to take up the rounding.
  for (const line of counted.toReversed()) {
    const rest = restOf(item, taxRate, counted);
    const misfit = rest.tax < 0n ? rest.tax : atLeastZero(rest.tax - rest.amount);
    if (misfit === 0n) break;
    line.tax = least(atLeastZero((line.tax ?? 0n) + misfit), line.amount);
  }
  return after;
}

/** Brings the KDV of a locked payment's refunds in line with its items, after those were corrected. */
export async function restateTax(tx: Tx, paymentId: string, items: readonly Item[]): Promise<void> {
  const stored = await readLines(tx, paymentId);
  for (const item of items) {
    const before = stored.filter(({ itemId }) => itemId === item.id);
    for (const [index, { refundId, itemId, taxRate, tax }] of restated(item, before).entries()) {
      if (before[index]?.taxRate === taxRate && before[index].tax === tax) continue;
      await tx.refundLine.updateMany({ where: { refundId, itemId }, data: { taxRate, tax } });
    }
  }
}

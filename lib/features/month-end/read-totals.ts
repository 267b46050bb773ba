import { percentOf } from "@/lib/base/money/tax-rate";
import type { Reader } from "@/lib/db/database";
import { addUp, type Figure, type LineFilter, matches, type Total } from "./figures";
import { readLossLines } from "./loss-lines";
import type { Month } from "./month";
import { readRefundLines } from "./refund-lines";
import { paidIn, type RefundSet, refundSetsOf } from "./refund-sets";

async function totalsOfSet(reader: Reader, month: Month, set: RefundSet): Promise<Total[]> {
  const { where, figures, column } = set;
  if (!column) return readRefundLines(reader, month, where);
  const groups = await reader.refund.groupBy({
    by: ["status", "providerAccountId", "partnerId"],
    where,
    _sum: { amount: true, commission: true, owedAmount: column === "owedAmount" ? true : undefined },
  });
  return groups.flatMap(({ status, providerAccountId: accountId, partnerId, _sum }) => {
    const amount = _sum[column] ?? 0n;
    const amounts: Partial<Record<Figure, bigint>> = {
      start: amount,
      requested: amount,
      end: amount,
      ...(status === "succeeded" ? { paid: amount, commission: _sum.commission ?? 0n } : { dropped: amount }),
    };
    return figures.map((figure) => ({ figure, accountId, partnerId, amount: amounts[figure] ?? 0n }));
  });
}

/** KDV is kept on a refund's lines, which cannot be grouped by the refund's columns, so each group is asked for. */
async function readTax(reader: Reader, month: Month, paid: readonly Total[]): Promise<Total[]> {
  const taxed = { taxRate: { not: null } };
  if (!(await reader.refundLine.findFirst({ where: taxed, select: { taxRate: true } }))) return [];
  const totals: Total[] = [];
  for (const { accountId, partnerId } of paid) {
    const where = { ...taxed, refund: paidIn(month, { accountId, partnerId }) };
    for (const { taxRate, _sum } of await reader.refundLine.groupBy({
      by: ["taxRate"],
      where,
      _sum: { tax: true },
    }))
      totals.push({
        figure: "tax",
        accountId,
        partnerId,
        rate: percentOf(taxRate) ?? 0,
        amount: _sum.tax ?? 0n,
      });
  }
  return totals;
}

/** A month's figures as they are today. Give it a snapshot, or a refund may be met in two sets or in none. */
export async function readTotals(reader: Reader, month: Month, filter: LineFilter = {}): Promise<Total[]> {
  const totals: Total[][] = [await readLossLines(reader, month)];
  for (const set of refundSetsOf(month, filter)) totals.push(await totalsOfSet(reader, month, set));
  const paid = addUp(totals.flat().filter(({ figure }) => figure === "paid"));
  if ((filter.figure ?? "tax") === "tax") totals.push(await readTax(reader, month, paid));
  return addUp(totals.flat().filter((total) => matches(total, filter)));
}

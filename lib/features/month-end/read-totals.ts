import type { Reader } from "@/lib/db/database";
import { addUp, type Figure, type Total } from "./figures";
import { readLossLines } from "./loss-lines";
import type { Month } from "./month";
import { readRefundLines } from "./refund-lines";
import { type RefundSet, refundSetsOf } from "./refund-sets";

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

/** A month's figures as they are today. Give it a snapshot, or a refund may be met in two sets or in none. */
export async function readTotals(reader: Reader, month: Month): Promise<Total[]> {
  const totals: Total[][] = [await readLossLines(reader, month)];
  for (const set of refundSetsOf(month)) totals.push(await totalsOfSet(reader, month, set));
  return addUp(totals.flat());
}

import type { Reader } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";

export interface RefundTotal {
  currency: string;
  sandbox: boolean;
  count: number;
  amount: bigint;
}

/** One total for each currency, with sandbox money apart and last. */
export async function totalRefunds(reader: Reader, where: Prisma.RefundWhereInput): Promise<RefundTotal[]> {
  const groups = await reader.refund.groupBy({
    by: ["sandbox", "currency"],
    where,
    _count: true,
    _sum: { amount: true },
    orderBy: [{ sandbox: "asc" }, { currency: "asc" }],
  });
  return groups
    .map(({ currency, sandbox, _count, _sum }) => ({
      currency,
      sandbox,
      count: _count,
      amount: _sum.amount ?? 0n,
    }))
    .sort((a, b) => Number(a.sandbox) - Number(b.sandbox) || b.count - a.count);
}

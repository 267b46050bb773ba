import type { Reader } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";

/** So many payments can be sorted in a few milliseconds. */
const FEW_PAYMENTS = 5000;

/** A column that leads an index in date order, and the values that it may have. */
export interface IndexedFilter {
  field: "partnerId" | "providerAccountId" | "status" | "currency";
  values: string[];
}

function onIndex({ field, values }: IndexedFilter): Prisma.PaymentWhereInput {
  return { [field]: { in: values } };
}

/** The same rows, asked for in a way that no index answers. */
function offIndex({ field, values }: IndexedFilter): Prisma.PaymentWhereInput {
  return { NOT: { [field]: { notIn: values } } };
}

async function findRare(
  reader: Reader,
  filters: readonly IndexedFilter[],
): Promise<IndexedFilter | undefined> {
  for (const filter of filters) {
    const beyondFew = await reader.payment.findFirst({
      where: onIndex(filter),
      orderBy: { paidAt: "desc" },
      skip: FEW_PAYMENTS,
      select: { seq: true },
    });
    if (!beyondFew) return filter;
  }
  return undefined;
}

/**
 * SQLite does not know which value is rare, and may sort a million rows to fill one page. This leaves it one index:
 * that of a rare value if there is one, and otherwise one that is already in the list's order.
 */
export async function steerFilters(
  reader: Reader,
  filters: readonly IndexedFilter[],
  sort: "paidAt" | "amount",
): Promise<Prisma.PaymentWhereInput[]> {
  if (sort === "paidAt" && filters.length <= 1) return filters.map(onIndex);
  const leading = (await findRare(reader, filters)) ?? (sort === "paidAt" ? filters[0] : undefined);
  return filters.map((filter) => (filter === leading ? onIndex(filter) : offIndex(filter)));
}

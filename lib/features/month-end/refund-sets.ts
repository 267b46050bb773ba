import type { Prisma } from "@/lib/db/models";
import type { Figure, LineFilter } from "./figures";
import type { Month } from "./month";

/** Refunds that share a place in a month. No refund is in two sets. */
export interface RefundSet {
  where: Prisma.RefundWhereInput;
  /** The figures that its refunds can be in. */
  figures: Figure[];
  /** The column that they count with, so that the database can add them up. Without one, each is read. */
  column?: "amount" | "owedAmount";
}

const SETTLED: Figure[] = ["paid", "dropped", "commission", "tax"];
const UNPAID: Figure[] = ["start", "requested", "dropped", "end"];

// Conditions are negated to keep SQLite off the indexes of their columns, and on Refund_month_end_idx.
export function bookOf(
  { currency, sandbox }: Month,
  { accountId, partnerId }: LineFilter,
): Prisma.RefundWhereInput[] {
  return [
    { sandbox, NOT: { currency: { not: currency } } },
    accountId ? { NOT: { providerAccountId: { not: accountId } } } : {},
    partnerId ? { NOT: { partnerId: { not: partnerId } } } : {},
  ];
}

export function paidIn(month: Month, filter: LineFilter): Prisma.RefundWhereInput {
  const settledAt = { gte: month.start, lt: month.end };
  return { AND: bookOf(month, filter), settledAt, NOT: { status: { not: "succeeded" } } };
}

/**
 * All refunds that have a line in a month. They are found from what is open now and what has ended since the month
 * began, so earlier history is not read.
 */
export function refundSetsOf(month: Month, filter: LineFilter = {}): RefundSet[] {
  const { start, end } = month;
  const { figure } = filter;
  const book = bookOf(month, filter);
  const set = (
    column: RefundSet["column"],
    figures: Figure[],
    ...conditions: Prisma.RefundWhereInput[]
  ): RefundSet => ({ column, figures, where: { AND: [...book, ...conditions] } });

  const askedBefore = { NOT: { createdAt: { gte: start } } };
  const askedSince = { NOT: { createdAt: { lt: start } } };
  const askedByEnd = { NOT: { createdAt: { gte: end } } };
  const endedBefore = { NOT: { settledAt: { gte: start } } };
  const endedWithin = { settledAt: { gte: start, lt: end } };
  const notFailed = { status: { not: "failed" } } as const;
  const debtChangedSince = { at: { gte: start } };

  return [
    set("amount", ["requested", ...SETTLED], endedWithin, notFailed, askedSince),
    set("amount", ["start", ...SETTLED], endedWithin, notFailed, askedBefore),
    ...[{ settledAt: null }, { settledAt: { gte: end } }].flatMap((openAtEnd) => [
      set("amount", ["start", "end"], openAtEnd, notFailed, askedBefore),
      set("amount", ["requested", "end"], openAtEnd, notFailed, askedSince, askedByEnd),
    ]),
    set("owedAmount", ["start", "end"], endedBefore, {
      debt: { in: ["owed", "review"] },
      debtEntries: { none: debtChangedSince },
    }),
    set(undefined, UNPAID, endedBefore, { status: "failed", debtEntries: { some: debtChangedSince } }),
    set(undefined, UNPAID, {
      status: "failed",
      settledAt: { gte: start },
      // Lines that were split off later were requested with their whole.
      OR: [askedByEnd, { NOT: { settledAt: { gte: end } } }, { version: 1 }],
    }),
  ].filter(({ figures }) => !figure || figures.includes(figure));
}

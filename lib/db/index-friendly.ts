// Plain questions, asked in the way that keeps both query planners on the right index.
import type { Reader } from "./database";
import type { Prisma, Refund } from "./models";
import { inBothModes } from "./reader-in-mode";

/** Steps through the index from one currency to the next: DISTINCT would read every payment. */
export async function readCurrencies(reader: Reader): Promise<string[]> {
  const currencies: string[] = [];
  for (;;) {
    const next = await inBothModes(reader).payment.findFirst({
      where: { currency: { gt: currencies.at(-1) ?? "" } },
      orderBy: { currency: "asc" },
      select: { currency: true },
    });
    if (!next) return currencies;
    currencies.push(next.currency);
  }
}

/** Lets a list in order of number start and end at the span, which the date's index alone tells. */
export async function refundNumbersWithin(
  reader: Reader,
  field: "createdAt" | "settledAt",
  span: { gte?: Date; lt?: Date },
): Promise<{ gte?: number; lte?: number }> {
  if (!span.gte && !span.lt) return {};
  const { _min, _max } = await inBothModes(reader).refund.aggregate({
    where: { [field]: span },
    _min: { number: true },
    _max: { number: true },
  });
  return { gte: _min.number ?? 0, lte: _max.number ?? 0 };
}

/** Negated, so that the list keeps to the index of its status and not to that of the due date. */
export function dueBefore(time: Date): Prisma.RefundWhereInput {
  return { NOT: { dueAt: { gte: time } } };
}

/** Beside the payment, a filter on amount, status or source makes SQLite read every refund that has that value. */
export function readRefundsOf(reader: Reader, paymentId: string | { in: string[] }): Promise<Refund[]> {
  return reader.refund.findMany({ where: { paymentId }, orderBy: { number: "asc" } });
}

/** Negated twice, so that SQLite does not read all the refunds that need no attention from that index. */
export const UNFLAGGED = { NOT: { attention: { not: null } } } satisfies Prisma.RefundWhereInput;

/** Negated twice, so that SQLite reads the span by its index, and not all that a partner or person ever asked for. */
export async function sumRefundsMadeWithin(
  reader: Reader,
  createdAt: { gte?: Date; lt?: Date },
  where: Prisma.RefundWhereInput,
): Promise<bigint> {
  const { _sum } = await reader.refund.aggregate({
    where: { createdAt, NOT: { NOT: where } },
    _sum: { amount: true },
  });
  return _sum.amount ?? 0n;
}

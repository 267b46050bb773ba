import type { Database, Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { ClosedMonth, Prisma } from "@/lib/db/models";
import { inBothModes } from "@/lib/db/reader-in-mode";
import { compareWithClosed, readClosedLines, totalsAsClosed } from "./closed-month";
import { difference, type Line, type LineFilter, matches } from "./figures";
import { readLossLines } from "./loss-lines";
import type { Month } from "./month";
import { readLines } from "./read-lines";
import { readTotals } from "./read-totals";
import { readRefundLines } from "./refund-lines";
import { bookOf, refundSetsOf } from "./refund-sets";

/** The numbers of the refunds that may have changed in a month since a moment. */
async function findTouched(reader: Reader, month: Month, since: Date): Promise<number[]> {
  const updated = { NOT: { updatedAt: { lt: since } } };
  const numbersOf = async (...AND: Prisma.RefundWhereInput[]): Promise<number[]> =>
    (await reader.refund.findMany({ where: { AND }, select: { number: true } })).map(({ number }) => number);
  const book = bookOf(month, {});
  const corrections = await reader.auditEvent.findMany({
    where: { type: "payment.corrected", NOT: { at: { lt: since } } },
    select: { paymentId: true },
  });
  const found = [
    await findInSlices(
      corrections.flatMap(({ paymentId }) => paymentId ?? []),
      (ids) => numbersOf(...book, { paymentId: { in: ids } }),
    ),
    await numbersOf(...book, {
      status: "failed",
      OR: [updated, { debtEntries: { some: { at: { gte: since } } } }],
    }),
  ];
  for (const { where } of refundSetsOf(month)) found.push(await numbersOf(where, updated));
  return [...new Set(found.flat())];
}

/**
 * How each refund and payment differs from a closed month. Those that were touched since are compared first. Only if
 * they do not explain the figures, as after a change of time zone, is the whole month read.
 */
export async function readAdjustments(
  db: Database,
  month: Month,
  closing: ClosedMonth,
  filter: LineFilter,
): Promise<Line[]> {
  const { numbers, lines, totals } = await db.snapshot(async (moment) => {
    const reader = inBothModes(moment);
    const touched = await findTouched(reader, month, closing.closedAt);
    const ofRefunds = await findInSlices(touched, (slice) =>
      readRefundLines(reader, month, { number: { in: slice } }),
    );
    return {
      numbers: [0, ...touched],
      lines: [...(await readLossLines(reader, month)), ...ofRefunds],
      totals: await readTotals(reader, month, filter),
    };
  });
  const some = compareWithClosed(readClosedLines(db.read, closing, filter, { numbers }));
  await some.add(lines.filter((line) => matches(line, filter)));
  const found = await some.adjustments();
  const expected = difference(totals, totalsAsClosed(closing)).filter((total) => matches(total, filter));
  if (difference(expected, found).length === 0) return found;

  const all = compareWithClosed(readClosedLines(db.read, closing, filter));
  for await (const slice of readLines(db, month, filter)) await all.add(slice);
  return all.adjustments();
}

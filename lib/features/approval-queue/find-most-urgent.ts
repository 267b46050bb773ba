import { addMs, HOUR_MS } from "@/lib/base/calendar/clock";
import { chooseMethod } from "@/lib/core/refunds/choose-method";
import type { Reader } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { afterCursor, type Page, readCursor, toPage, writeCursor } from "@/lib/db/page";
import { SUMMARY_RELATIONS } from "@/lib/features/refund-views/summarize-refunds";

/** The longest business day: the one on which clocks go back. */
const LONGEST_DAY_MS = 25 * HOUR_MS;
/** Any more take their place by due date. */
const MAX_VOIDS = 500;

interface Place {
  number: number;
  deadline: Date;
}

interface Search {
  where: Prisma.RefundWhereInput;
  cursor: string | null | undefined;
  limit: number;
  now: Date;
}

/** The requests whose chance of a void ends before they are due. No column holds that moment. */
async function findVoids(reader: Reader, { where, now }: Search): Promise<Place[]> {
  const refunds = await reader.refund.findMany({
    where: { AND: [where, { method: "void", createdAt: { gte: addMs(now, -LONGEST_DAY_MS) } }] },
    select: {
      number: true,
      amount: true,
      dueAt: true,
      account: SUMMARY_RELATIONS.account,
      payment: { select: { amount: true, paidAt: true } },
    },
    orderBy: { number: "asc" },
    take: MAX_VOIDS,
  });
  return refunds.flatMap((refund) => {
    const { voidUntil } = chooseMethod({ ...refund, now });
    return voidUntil && voidUntil < refund.dueAt ? { number: refund.number, deadline: voidUntil } : [];
  });
}

function compare(a: Place, b: Place): number {
  return a.deadline.getTime() - b.deadline.getTime() || a.number - b.number;
}

/** A page of refund numbers by nearest deadline: the due date, or the day-end that turns a void into a credit. */
export async function findMostUrgent(reader: Reader, search: Search): Promise<Page<number>> {
  const { where, cursor, limit } = search;
  const voids = await findVoids(reader, search);
  const rest = await reader.refund.findMany({
    where: {
      AND: [
        where,
        { number: { notIn: voids.map(({ number }) => number) } },
        afterCursor(cursor, { field: "dueAt", rowField: "number", direction: "asc" }),
      ],
    },
    select: { number: true, dueAt: true },
    // No waiting request has `approvedAt`. It keeps PostgreSQL from reading all older refunds by due date first.
    orderBy: [{ approvedAt: "asc" }, { dueAt: "asc" }, { number: "asc" }],
    take: limit + 1,
  });
  const last = cursor ? readCursor(cursor) : null;
  const places = [
    ...voids.filter(
      (place) => !last || compare(place, { number: last.row, deadline: new Date(last.value) }) > 0,
    ),
    ...rest.map(({ number, dueAt }) => ({ number, deadline: dueAt })),
  ].sort(compare);
  const { data, nextCursor } = toPage(places, limit, ({ deadline, number }) => writeCursor(deadline, number));
  return { data: data.map(({ number }) => number), nextCursor };
}

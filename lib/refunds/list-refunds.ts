import { z } from "zod";
import { type Actor, visibleTo } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { dateRange, type Span } from "@/lib/calendar/business-day";
import { dateSchema } from "@/lib/calendar/schemas";
import type { Reader } from "@/lib/db/database";
import { type Prisma, RefundSource, RefundStatus } from "@/lib/db/models";
import { afterCursor, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { currencySchema } from "@/lib/money/schemas";
import { MAX_QUERY_LENGTH } from "@/lib/search/read-query";
import { refundSearchFilter } from "@/lib/search/search-filters";
import {
  equalityFilters,
  type IndexedFilter,
  sandboxFilters,
  spanFilters,
  steerFilters,
} from "@/lib/search/steer-filters";
import { lineOfText } from "@/lib/text/schemas";
import { MAX_REASON_LENGTH } from "./refund-input";
import { LINES_WITH_ITEMS, type RefundRecord } from "./refund-record";
import { OPEN_STATUSES } from "./refund-states";

export const refundFilterSchema = z.strictObject({
  q: z.string().max(MAX_QUERY_LENGTH).nullish(),
  status: z.enum(RefundStatus).nullish(),
  source: z.enum(RefundSource).nullish(),
  reason: lineOfText(MAX_REASON_LENGTH).nullish(),
  paymentId: z.uuid().nullish(),
  partnerId: z.uuid().nullish(),
  providerAccountId: z.uuid().nullish(),
  batchId: z.uuid().nullish(),
  currency: currencySchema.nullish(),
  sandbox: z.boolean().nullish(),
  /** Only the actor's own requests. */
  mine: z.boolean().nullish(),
  /** Only open refunds that are past their due date. */
  late: z.boolean().nullish(),
  /** Dates in the business's time zone, both included, of the request or of the final status. */
  from: dateSchema.nullish(),
  to: dateSchema.nullish(),
  dateOf: z.enum(["createdAt", "settledAt"]).default("createdAt"),
  sort: z.enum(["number", "amount", "dueAt"]).default("number"),
  direction: z.enum(["asc", "desc"]).default("desc"),
  ...pagingShape,
});

export type RefundFilter = z.output<typeof refundFilterSchema>;

/** The filters that an index can answer, the one that is usually narrowest first. */
async function indexedFilters(
  reader: Reader,
  actor: Actor,
  filter: RefundFilter,
  span: Span,
): Promise<IndexedFilter[]> {
  return [
    ...(filter.late ? [{ field: "status", values: OPEN_STATUSES }] : []),
    ...equalityFilters([
      ["paymentId", filter.paymentId],
      ["batchId", filter.batchId],
      ["requestedById", filter.mine ? actor.id : null],
      ["partnerId", visibleTo(actor).partnerId],
      ["partnerId", filter.partnerId],
      ["providerAccountId", filter.providerAccountId],
      ["reason", filter.reason],
      ["status", filter.status],
      ["source", filter.source],
      ["currency", filter.currency],
    ]),
    ...(await sandboxFilters(reader, filter.sandbox)),
    ...spanFilters(filter.dateOf, span),
  ];
}

/** Lets a list in order of number start and end at the span, which the date's index alone tells. */
async function numbersWithin(
  reader: Reader,
  field: RefundFilter["dateOf"],
  span: Span,
): Promise<Prisma.RefundWhereInput> {
  if (!span.gte && !span.lt) return {};
  const { _min, _max } = await reader.refund.aggregate({
    where: { [field]: span },
    _min: { number: true },
    _max: { number: true },
  });
  return { number: { gte: _min.number ?? 0, lte: _max.number ?? 0 } };
}

export async function listRefunds(
  { db, clock }: Desk,
  { actor, filter }: { actor: Actor; filter: RefundFilter },
): Promise<Page<RefundRecord>> {
  requirePermission(actor, "read");
  const { sort, direction, limit } = filter;
  const { timeZone } = await readInstallation(db.read);
  const span = dateRange(filter, timeZone);
  const findRow = (args: object): Promise<unknown> =>
    db.read.refund.findFirst({ ...args, select: { number: true } });
  const conditions: Prisma.RefundWhereInput[] = [
    ...(await steerFilters(
      { indexOrder: "number", sort, findRow },
      await indexedFilters(db.read, actor, filter, span),
    )),
    sort === "number" ? await numbersWithin(db.read, filter.dateOf, span) : {},
    filter.late ? { NOT: { dueAt: { gte: clock.now() } } } : {},
    filter.q ? await refundSearchFilter(db, filter.q) : {},
    afterCursor(filter.cursor, { field: sort, rowField: "number", direction }),
  ];
  const rows = await db.read.refund.findMany({
    where: { AND: conditions },
    include: { payment: true, lines: LINES_WITH_ITEMS },
    orderBy: sort === "number" ? { number: direction } : [{ [sort]: direction }, { number: direction }],
    take: limit + 1,
  });
  return toPage(rows, limit, (refund) => writeCursor(refund[sort], refund.number));
}

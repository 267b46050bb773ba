import { z } from "zod";
import { type Actor, visibleTo } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { dateRange } from "@/lib/calendar/business-day";
import { dateSchema } from "@/lib/calendar/schemas";
import { type Prisma, RefundSource, RefundStatus } from "@/lib/db/models";
import { afterCursor, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { currencySchema } from "@/lib/money/schemas";
import { MAX_QUERY_LENGTH } from "@/lib/search/read-query";
import { refundSearchFilter } from "@/lib/search/search-filters";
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

export async function listRefunds(
  { db, clock }: Desk,
  { actor, filter }: { actor: Actor; filter: RefundFilter },
): Promise<Page<RefundRecord>> {
  requirePermission(actor, "read");
  const { sort, direction, limit } = filter;
  const { timeZone } = await readInstallation(db.read);
  const conditions: Prisma.RefundWhereInput[] = [
    visibleTo(actor),
    {
      status: filter.status ?? undefined,
      source: filter.source ?? undefined,
      reason: filter.reason ?? undefined,
      paymentId: filter.paymentId ?? undefined,
      partnerId: filter.partnerId ?? undefined,
      providerAccountId: filter.providerAccountId ?? undefined,
      batchId: filter.batchId ?? undefined,
      currency: filter.currency ?? undefined,
      sandbox: filter.sandbox ?? undefined,
      [filter.dateOf]: dateRange(filter, timeZone),
    },
    filter.mine ? { requestedById: actor.id } : {},
    filter.late ? { status: { in: OPEN_STATUSES }, dueAt: { lt: clock.now() } } : {},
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

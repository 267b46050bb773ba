import { z } from "zod";
import { dateRange } from "@/lib/base/calendar/business-day";
import { lineOfText } from "@/lib/base/text/schemas";
import { OWED } from "@/lib/core/payments/debts";
import { MAX_REASON_LENGTH } from "@/lib/core/refunds/refund-input";
import { LINES_WITH_ITEMS } from "@/lib/core/refunds/refund-record";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import { dueBefore, refundNumbersWithin } from "@/lib/db/index-friendly";
import type { IndexedFilter } from "@/lib/db/indexed-filter";
import { type Prisma, type Refund, type RefundRecord, RefundSource, RefundStatus } from "@/lib/db/models";
import { afterCursor, type Page, toPage, writeCursor } from "@/lib/db/page";
import { planSearch, refundFilterOf } from "@/lib/db/search-filters";
import { findInMode } from "@/lib/features/search/find-in-mode";
import {
  equalityFilters,
  listFilterSchema,
  ownerFilters,
  spanFilters,
} from "@/lib/features/search/list-filters";
import { readQuery } from "@/lib/features/search/read-query";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { refundSummarizer, type RefundSummary, SUMMARY_RELATIONS } from "./summarize-refunds";

export const refundFilterSchema = listFilterSchema.extend({
  status: z.enum(RefundStatus).nullish(),
  source: z.enum(RefundSource).nullish(),
  reason: lineOfText(MAX_REASON_LENGTH).nullish(),
  paymentId: z.uuid().nullish(),
  batchId: z.uuid().nullish(),
  /** Only the actor's own requests. */
  mine: z.boolean().nullish(),
  /** Only open and owed refunds that are past their due date. */
  late: z.boolean().nullish(),
  /** Whether the dates are those of the request or of the final status. */
  dateOf: z.enum(["createdAt", "settledAt"]).default("createdAt"),
  sort: z.enum(["number", "amount", "dueAt"]).default("number"),
});

export type RefundFilter = z.output<typeof refundFilterSchema>;

interface ListRequest {
  actor: Actor;
  filter: RefundFilter;
}

type Query = Pick<Prisma.RefundFindManyArgs, "where" | "orderBy" | "take">;

/** Open refunds and owed ones can be late. Each has an index of its own, which an OR of them would not use. */
function lateParts(status: RefundFilter["status"]): IndexedFilter[][] {
  const open = [{ field: "status", values: OPEN_STATUSES.filter((one) => one === (status ?? one)) }];
  return (status ?? "failed") === "failed" ? [open, equalityFilters(OWED)] : [open];
}

interface ListPlan {
  /** The filters of each part of the list. No refund is in two. */
  parts: IndexedFilter[][];
  /** The numbers between which a list in their order lies. */
  numbers: { gte?: number; lte?: number };
  conditions: Prisma.RefundWhereInput[];
  isFew: boolean;
}

/** Which refunds a filter means, for their pages and their totals alike. */
export async function planRefundList({ db, clock }: Desk, { actor, filter }: ListRequest): Promise<ListPlan> {
  requirePermission(actor, "read");
  const { paymentId, batchId, reason, status, source, currency, sort } = filter;
  const { timeZone } = await readInstallation(db.read);
  const span = dateRange(filter, timeZone);
  const filters = [
    ...equalityFilters({ paymentId, batchId, requestedById: filter.mine ? actor.id : null }),
    ...ownerFilters(actor, filter),
    ...equalityFilters({ reason, status: filter.late ? null : status, source, currency }),
    ...spanFilters(filter.dateOf, span),
  ];
  const search = await planSearch(db, readQuery(filter.q ?? ""), refundFilterOf);
  const conditions: Prisma.RefundWhereInput[] = [
    filter.late ? dueBefore(clock.now()) : {},
    ...search.conditions,
  ];
  const numbers = sort === "number" ? await refundNumbersWithin(db.read, filter.dateOf, span) : {};
  const parts = (filter.late ? lateParts(status) : [[]]).map((part) => [...part, ...filters]);
  return { parts, numbers, conditions, isFew: search.isFew };
}

async function readPage<Row extends Refund>(
  desk: Desk,
  { actor, filter }: ListRequest,
  find: (query: Query) => Promise<Row[]>,
): Promise<Page<Row>> {
  const { sort, direction, limit, cursor, sandbox } = filter;
  const { parts, numbers, conditions, isFew } = await planRefundList(desk, { actor, filter });
  const after = afterCursor(cursor, { field: sort, rowField: "number", direction });
  const rows: Row[] = [];
  for (const filters of parts) {
    const list = { table: "Refund", sort, direction, filters, sandbox, isFew } as const;
    const found = await findInMode(desk.db, list, (steered) =>
      find({
        where: { AND: [...steered, { number: numbers }, ...conditions, after] },
        orderBy: sort === "number" ? { number: direction } : [{ [sort]: direction }, { number: direction }],
        take: limit + 1,
      }),
    );
    rows.push(...found);
  }
  const sign = direction === "asc" ? 1 : -1;
  if (filter.late) rows.sort((a, b) => sign * (Number(a[sort]) - Number(b[sort]) || a.number - b.number));
  return toPage(rows, limit, (refund) => writeCursor(refund[sort], refund.number));
}

export function listRefunds(desk: Desk, request: ListRequest): Promise<Page<RefundRecord>> {
  const include = { payment: true, lines: LINES_WITH_ITEMS } as const;
  return readPage(desk, request, (query) => desk.db.read.refund.findMany({ ...query, include }));
}

/** The same list as staff see it. */
export async function listRefundSummaries(desk: Desk, request: ListRequest): Promise<Page<RefundSummary>> {
  const { read } = desk.db;
  const { data, nextCursor } = await readPage(desk, request, (query) =>
    read.refund.findMany({ ...query, include: SUMMARY_RELATIONS }),
  );
  return { data: data.map(await refundSummarizer(read)), nextCursor };
}

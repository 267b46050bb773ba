import { z } from "zod";
import { type Actor, visibleTo } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { dateRange } from "@/lib/calendar/business-day";
import { dateSchema } from "@/lib/calendar/schemas";
import type { Reader } from "@/lib/db/database";
import { type Payment, PaymentStatus, type Prisma } from "@/lib/db/models";
import { afterCursor, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { currencySchema } from "@/lib/money/schemas";
import { MAX_QUERY_LENGTH } from "@/lib/search/read-query";
import { paymentSearchFilter } from "@/lib/search/search-filters";
import {
  equalityFilters,
  type IndexedFilter,
  sandboxFilters,
  spanFilters,
  steerFilters,
} from "@/lib/search/steer-filters";

export const paymentFilterSchema = z.strictObject({
  q: z.string().max(MAX_QUERY_LENGTH).nullish(),
  status: z.enum(PaymentStatus).nullish(),
  partnerId: z.uuid().nullish(),
  providerAccountId: z.uuid().nullish(),
  currency: currencySchema.nullish(),
  sandbox: z.boolean().nullish(),
  /** Dates of sale in the business's time zone, both included. */
  from: dateSchema.nullish(),
  to: dateSchema.nullish(),
  sort: z.enum(["paidAt", "amount"]).default("paidAt"),
  direction: z.enum(["asc", "desc"]).default("desc"),
  ...pagingShape,
});

export type PaymentFilter = z.output<typeof paymentFilterSchema>;

/** The filters that an index can answer, the one that is usually narrowest first. */
async function indexedFilters(reader: Reader, actor: Actor, filter: PaymentFilter): Promise<IndexedFilter[]> {
  const { timeZone } = await readInstallation(reader);
  return [
    ...equalityFilters([
      ["partnerId", visibleTo(actor).partnerId],
      ["partnerId", filter.partnerId],
      ["providerAccountId", filter.providerAccountId],
      ["status", filter.status],
      ["currency", filter.currency],
    ]),
    ...(await sandboxFilters(reader, filter.sandbox)),
    ...spanFilters("paidAt", dateRange(filter, timeZone)),
  ];
}

export async function listPayments(
  { db }: Desk,
  { actor, filter }: { actor: Actor; filter: PaymentFilter },
): Promise<Page<Payment>> {
  requirePermission(actor, "read");
  const { sort, direction, limit } = filter;
  const findRow = (args: object): Promise<unknown> =>
    db.read.payment.findFirst({ ...args, select: { seq: true } });
  const conditions: Prisma.PaymentWhereInput[] = [
    ...(await steerFilters(
      { indexOrder: "paidAt", sort, findRow },
      await indexedFilters(db.read, actor, filter),
    )),
    filter.q ? await paymentSearchFilter(db, filter.q) : {},
    afterCursor(filter.cursor, { field: sort, rowField: "seq", direction }),
  ];
  const rows = await db.read.payment.findMany({
    where: { AND: conditions },
    orderBy: [{ [sort]: direction }, { seq: direction }],
    take: limit + 1,
  });
  return toPage(rows, limit, (payment) => writeCursor(payment[sort], payment.seq));
}

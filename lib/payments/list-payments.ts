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
import { type IndexedFilter, steerFilters } from "./steer-filters";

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
  const given = [
    ["partnerId", visibleTo(actor).partnerId],
    ["partnerId", filter.partnerId],
    ["providerAccountId", filter.providerAccountId],
    ["status", filter.status],
    ["currency", filter.currency],
  ] as const;
  const filters = given.flatMap(([field, value]) => (value ? { field, values: [value] } : []));
  if (typeof filter.sandbox !== "boolean") return filters;
  // A payment is a sandbox one exactly when its partner is.
  const partners = await reader.partner.findMany({
    where: { sandbox: filter.sandbox },
    select: { id: true },
  });
  return [...filters, { field: "partnerId", values: partners.map(({ id }) => id) }];
}

export async function listPayments(
  { db }: Desk,
  { actor, filter }: { actor: Actor; filter: PaymentFilter },
): Promise<Page<Payment>> {
  requirePermission(actor, "read");
  const { sort, direction, limit } = filter;
  const { timeZone } = await readInstallation(db.read);
  const conditions: Prisma.PaymentWhereInput[] = [
    ...(await steerFilters(db.read, await indexedFilters(db.read, actor, filter), sort)),
    { paidAt: dateRange(filter, timeZone) },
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

import { z } from "zod";
import { type Actor, visibleTo } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { dateRange } from "@/lib/calendar/business-day";
import { dateSchema } from "@/lib/calendar/schemas";
import { type Payment, PaymentStatus, type Prisma } from "@/lib/db/models";
import { afterCursor, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { currencySchema } from "@/lib/money/schemas";
import { MAX_QUERY_LENGTH } from "@/lib/search/read-query";
import { paymentSearchFilter } from "@/lib/search/search-filters";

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

export async function listPayments(
  { db }: Desk,
  { actor, filter }: { actor: Actor; filter: PaymentFilter },
): Promise<Page<Payment>> {
  requirePermission(actor, "read");
  const { sort, direction, limit } = filter;
  const { timeZone } = await readInstallation(db.read);
  const conditions: Prisma.PaymentWhereInput[] = [
    visibleTo(actor),
    {
      status: filter.status ?? undefined,
      partnerId: filter.partnerId ?? undefined,
      providerAccountId: filter.providerAccountId ?? undefined,
      currency: filter.currency ?? undefined,
      sandbox: filter.sandbox ?? undefined,
      paidAt: dateRange(filter, timeZone),
    },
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

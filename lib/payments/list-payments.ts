import { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { dateRange } from "@/lib/calendar/business-day";
import { type Payment, PaymentStatus, type Prisma } from "@/lib/db/models";
import { afterCursor, type Page, toPage, writeCursor } from "@/lib/db/page";
import { paymentSearchFilter } from "@/lib/db/search-filters";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { equalityFilters, listFilterSchema, ownerFilters, spanFilters } from "@/lib/search/list-filters";
import { readQuery } from "@/lib/search/read-query";

/** Its dates are those of the sale. */
export const paymentFilterSchema = listFilterSchema.extend({
  status: z.enum(PaymentStatus).nullish(),
  sort: z.enum(["paidAt", "amount"]).default("paidAt"),
});

export type PaymentFilter = z.output<typeof paymentFilterSchema>;

export async function listPayments(
  { db }: Desk,
  { actor, filter }: { actor: Actor; filter: PaymentFilter },
): Promise<Page<Payment>> {
  requirePermission(actor, "read");
  const { status, currency, sort, direction, limit } = filter;
  const { timeZone } = await readInstallation(db.read);
  const filters = [
    ...(await ownerFilters(db.read, actor, filter)),
    ...equalityFilters({ status, currency }),
    ...spanFilters("paidAt", dateRange(filter, timeZone)),
  ];
  const conditions: Prisma.PaymentWhereInput[] = [
    ...(await db.conditionsOf({ table: "Payment", sort, filters })),
    filter.q ? await paymentSearchFilter(db, readQuery(filter.q)) : {},
    afterCursor(filter.cursor, { field: sort, rowField: "seq", direction }),
  ];
  const rows = await db.read.payment.findMany({
    where: { AND: conditions },
    orderBy: [{ [sort]: direction }, { seq: direction }],
    take: limit + 1,
  });
  return toPage(rows, limit, (payment) => writeCursor(payment[sort], payment.seq));
}

import { z } from "zod";
import { dateRange } from "@/lib/base/calendar/business-day";
import { type Payment, PaymentStatus, type Prisma } from "@/lib/db/models";
import { afterCursor, type Page, toPage, writeCursor } from "@/lib/db/page";
import { paymentFilterOf, planSearch } from "@/lib/db/search-filters";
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
    ...ownerFilters(actor, filter),
    ...equalityFilters({ status, currency }),
    ...spanFilters("paidAt", dateRange(filter, timeZone)),
  ];
  const search = await planSearch(db, readQuery(filter.q ?? ""), paymentFilterOf);
  const conditions: Prisma.PaymentWhereInput[] = [
    ...search.conditions,
    afterCursor(filter.cursor, { field: sort, rowField: "seq", direction }),
  ];
  const list = { table: "Payment", sort, direction, filters, sandbox: filter.sandbox } as const;
  const rows = await findInMode(db, { ...list, isFew: search.isFew }, (steered) =>
    db.read.payment.findMany({
      where: { AND: [...steered, ...conditions] },
      orderBy: [{ [sort]: direction }, { seq: direction }],
      take: limit + 1,
    }),
  );
  return toPage(rows, limit, (payment) => writeCursor(payment[sort], payment.seq));
}

import { z } from "zod";
import { dateRange, type Span } from "@/lib/base/calendar/business-day";
import type { IndexedFilter } from "@/lib/db/indexed-filter";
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

interface ListRequest {
  actor: Actor;
  filter: PaymentFilter;
}

interface ListPlan {
  filters: IndexedFilter[];
  span: Span;
  conditions: Prisma.PaymentWhereInput[];
  isFew: boolean;
}

/** Which payments a filter means, for their pages and their totals alike. */
export async function planPaymentList({ db }: Desk, { actor, filter }: ListRequest): Promise<ListPlan> {
  requirePermission(actor, "read");
  const { status, currency } = filter;
  const span = dateRange(filter, (await readInstallation(db.read)).timeZone);
  const filters = [
    ...ownerFilters(actor, filter),
    ...equalityFilters({ status, currency }),
    ...spanFilters("paidAt", span),
  ];
  return { filters, span, ...(await planSearch(db, readQuery(filter.q ?? ""), paymentFilterOf)) };
}

export async function listPayments(desk: Desk, request: ListRequest): Promise<Page<Payment>> {
  const { db } = desk;
  const { sort, direction, limit, cursor, sandbox } = request.filter;
  const { filters, conditions, isFew } = await planPaymentList(desk, request);
  const after = afterCursor(cursor, { field: sort, rowField: "seq", direction });
  const rows = await findInMode(
    db,
    { table: "Payment", sort, direction, filters, sandbox, isFew },
    (steered) =>
      db.read.payment.findMany({
        where: { AND: [...steered, ...conditions, after] },
        orderBy: [{ [sort]: direction }, { seq: direction }],
        take: limit + 1,
      }),
  );
  return toPage(rows, limit, (payment) => writeCursor(payment[sort], payment.seq));
}

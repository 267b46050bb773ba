import { OPEN_PROPOSALS } from "@/lib/core/refunds/in-doubt";
import type { Database } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import {
  findsFew,
  matchWords,
  namedRefundFilter,
  paymentFilterOf,
  refundFilterOf,
  wholeWordFilter,
} from "@/lib/db/search-filters";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findInMode } from "./find-in-mode";
import { readQuery } from "./read-query";

const MAX_SHOWN = 5;

const PAYMENT = {
  seq: true,
  id: true,
  reference: true,
  orderId: true,
  status: true,
  retiredAt: true,
  paidAt: true,
  amount: true,
  currency: true,
  customerName: true,
  customerEmail: true,
  cardMaskedPan: true,
} as const;

const REFUND = {
  id: true,
  number: true,
  status: true,
  attention: true,
  version: true,
  proposals: OPEN_PROPOSALS,
  createdAt: true,
  amount: true,
  currency: true,
  payment: { select: { reference: true, orderId: true, customerName: true } },
} as const;

interface Found<Row> {
  rows: Row[];
  /** The list has more for the same text. */
  more: boolean;
}

export interface SearchResults {
  payments: Found<Prisma.PaymentGetPayload<{ select: typeof PAYMENT }>>;
  refunds: Found<Prisma.RefundGetPayload<{ select: typeof REFUND }>>;
  /** The text names a refund rather than a payment. */
  refundsFirst: boolean;
}

function bestOf<Row extends { id: string }>(exact: Row[], others: Row[]): Found<Row> {
  const rows = [...exact, ...others.filter((row) => !exact.some(({ id }) => id === row.id))];
  return { rows: rows.slice(0, MAX_SHOWN), more: rows.length > MAX_SHOWN };
}

function findPayments(
  db: Database,
  where: Prisma.PaymentWhereInput,
): Promise<SearchResults["payments"]["rows"]> {
  const orderBy = [{ paidAt: "desc" }, { seq: "desc" }] satisfies Prisma.PaymentOrderByWithRelationInput[];
  return db.read.payment.findMany({ where, orderBy, select: PAYMENT, take: MAX_SHOWN + 1 });
}

function findRefunds(
  db: Database,
  where: Prisma.RefundWhereInput,
): Promise<SearchResults["refunds"]["rows"]> {
  return db.read.refund.findMany({ where, orderBy: { number: "desc" }, select: REFUND, take: MAX_SHOWN + 1 });
}

/** The few best payments and refunds for the search box: exact matches, then the newest. */
export async function searchDesk(
  { db }: Desk,
  { actor, q }: { actor: UserActor; q: string },
): Promise<SearchResults> {
  requirePermission(actor, "read");
  const query = readQuery(q);
  if (query.words.length === 0)
    return { payments: bestOf([], []), refunds: bestOf([], []), refundsFirst: false };
  const matches = await matchWords(db, query);
  const newest = { direction: "desc", filters: [], isFew: await findsFew(db, query, matches) } as const;
  const [payments, exactPayments, named, refunds] = await Promise.all([
    paymentFilterOf(db, query, matches).then((where) =>
      findInMode(db, { table: "Payment", sort: "paidAt", ...newest }, (steered) =>
        findPayments(db, { AND: [...steered, where] }),
      ),
    ),
    wholeWordFilter(db, query, matches).then((where) => (where ? findPayments(db, where) : [])),
    findRefunds(db, namedRefundFilter(query)),
    refundFilterOf(db, query, matches).then((where) =>
      findInMode(db, { table: "Refund", sort: "number", ...newest }, (steered) =>
        findRefunds(db, { AND: [...steered, where] }),
      ),
    ),
  ]);
  return {
    payments: bestOf(exactPayments, payments),
    refunds: bestOf(named, refunds),
    refundsFirst: named.length > 0 && exactPayments.length === 0,
  };
}

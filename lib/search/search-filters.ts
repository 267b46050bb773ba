import { type Database, MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { readRefundNumber } from "@/lib/refunds/refund-number";
import { type Query, readQuery, searchablePart } from "./read-query";

type AmountFilter = Prisma.PaymentWhereInput & Prisma.RefundWhereInput;

/** `count` says how many rows a filter finds, and stops counting at `take`. */
async function amountFilters(
  { amounts }: Query,
  count: (args: { where: AmountFilter; take: number }) => Promise<number>,
): Promise<AmountFilter[]> {
  if (amounts.length === 0) return [];
  const where = { amount: { in: amounts.map(({ amount }) => amount) } };
  const common = (await count({ where, take: MAX_LISTED_MATCHES + 1 })) > MAX_LISTED_MATCHES;
  return amounts.map(({ amount, currencies }) => ({
    // A common price fills a page soonest in list order. The double negation keeps SQLite off the amount's index.
    ...(common ? { NOT: { amount: { not: amount } } } : { amount }),
    currency: { in: currencies },
  }));
}

/** The refunds that the query names outright: by number, by id, or by the bank's or the provider's reference. */
export function namedRefundFilter({ text, id }: Query): Prisma.RefundWhereInput {
  const number = readRefundNumber(text) ?? readRefundNumber(`R-${text}`);
  const spellings = { in: [text, text.toUpperCase(), text.toLowerCase()] };
  return {
    OR: [
      { bankReference: spellings },
      { providerRefundId: spellings },
      ...(number === null ? [] : [{ number }]),
      ...(id ? [{ id }] : []),
    ],
  };
}

export function matchWords(db: Database, { words }: Query): Promise<PaymentMatches> {
  return db.paymentsMatching(words.map(searchablePart));
}

export async function paymentFilterOf(
  db: Database,
  query: Query,
  matches: PaymentMatches,
): Promise<Prisma.PaymentWhereInput> {
  const named = await db.read.refund.findMany({
    where: namedRefundFilter(query),
    select: { paymentId: true },
    take: MAX_LISTED_MATCHES,
  });
  const ids = [...named.map(({ paymentId }) => paymentId), ...(query.id ? [query.id] : [])];
  const amounts = await amountFilters(query, (args) => db.read.payment.count(args));
  return { OR: [matches, ...amounts, ...(ids.length > 0 ? [{ id: { in: ids } }] : [])] };
}

export async function refundFilterOf(
  db: Database,
  query: Query,
  matches: PaymentMatches,
): Promise<Prisma.RefundWhereInput> {
  const amounts = await amountFilters(query, (args) => db.read.refund.count(args));
  const own = [namedRefundFilter(query), ...amounts];
  if (!matches.seq) return { OR: [...own, { payment: matches }] };
  // Without a join, each of the alternatives has an index.
  const payments = await db.read.payment.findMany({
    where: { ...matches, refunds: { some: {} } },
    select: { id: true },
  });
  const ids = [...payments.map(({ id }) => id), ...(query.id ? [query.id] : [])];
  return { OR: [...own, ...(ids.length > 0 ? [{ paymentId: { in: ids } }] : [])] };
}

/** The filter for the payments that a search box's text finds. */
export async function paymentSearchFilter(db: Database, text: string): Promise<Prisma.PaymentWhereInput> {
  const query = readQuery(text);
  return query.words.length === 0 ? {} : paymentFilterOf(db, query, await matchWords(db, query));
}

/** The filter for the refunds that a search box's text finds. */
export async function refundSearchFilter(db: Database, text: string): Promise<Prisma.RefundWhereInput> {
  const query = readQuery(text);
  return query.words.length === 0 ? {} : refundFilterOf(db, query, await matchWords(db, query));
}

import { type Database, MAX_LISTED_MATCHES, type PaymentMatches } from "./database";
import type { Prisma } from "./models";
import { inBothModes } from "./reader-in-mode";

/** Everything that the text of a search box can mean. */
export interface SearchQuery {
  /** As typed, on one line. */
  text: string;
  /** Folded. */
  words: string[];
  id: string | null;
  refundNumber: number | null;
  amounts: { amount: bigint; currencies: string[] }[];
}

function wholeWord(word: string): string {
  return ` ${word} `;
}

/**
 * The index knows only runs of three characters. A search text has a space at each end of every word, so one
 * character is looked for as a whole word, and two as the start of one.
 */
function searchablePart(word: string): string {
  const { length } = [...word];
  if (length === 1) return wholeWord(word);
  return length === 2 ? ` ${word}` : word;
}

type AmountFilter = Prisma.PaymentWhereInput & Prisma.RefundWhereInput;

/** `count` says how many rows a filter finds, and stops counting at `take`. */
async function amountFilters(
  { amounts }: SearchQuery,
  count: (args: { where: AmountFilter; take: number }) => Promise<number>,
): Promise<AmountFilter[]> {
  if (amounts.length === 0) return [];
  const where = { amount: { in: amounts.map(({ amount }) => amount) } };
  const common = (await count({ where, take: MAX_LISTED_MATCHES + 1 })) > MAX_LISTED_MATCHES;
  return amounts.map(({ amount, currencies }) => ({
    // A common price fills a page soonest in list order. Double negation keeps SQLite off a column's index.
    ...(common ? {} : { amount }),
    NOT: [{ currency: { notIn: currencies } }, ...(common ? [{ amount: { not: amount } }] : [])],
  }));
}

/** The refunds that the query names outright: by number, by id, or by the bank's or the provider's reference. */
export function namedRefundFilter({ text, id, refundNumber: number }: SearchQuery): Prisma.RefundWhereInput {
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

export async function matchWords(db: Database, { words, amounts }: SearchQuery): Promise<PaymentMatches> {
  const matches = await db.paymentsMatching(words.map(searchablePart));
  // Thousands of references that merely hold "250" would bury the payments of 250.00.
  return matches.ids || amounts.length === 0 ? matches : db.paymentsMatching(words.map(wholeWord));
}

/** Order INV-1 must not be lost among the newer INV-10 to INV-19999. */
export async function wholeWordFilter(
  db: Database,
  { words }: SearchQuery,
  matches: PaymentMatches,
): Promise<Prisma.PaymentWhereInput | null> {
  if (words.length > 1) return null;
  const word = wholeWord(words.join(""));
  if (matches.ids) return { ...matches.where, searchText: { contains: word } };
  // A common word without a digit names no order, and PostgreSQL would read all its matches to find it whole.
  if (!/\d/.test(word)) return null;
  const whole = await db.paymentsMatching([word]);
  return whole.ids ? whole.where : null;
}

/** An empty list among the alternatives would cost all the others their indexes. */
function unlessEmpty<Filter>(values: readonly unknown[] | undefined, filter: Filter): Filter[] {
  return values?.length === 0 ? [] : [filter];
}

export async function paymentFilterOf(
  db: Database,
  query: SearchQuery,
  matches: PaymentMatches,
): Promise<Prisma.PaymentWhereInput> {
  const named = await db.read.refund.findMany({
    where: namedRefundFilter(query),
    select: { paymentId: true },
    take: MAX_LISTED_MATCHES,
  });
  const ids = [...named.map(({ paymentId }) => paymentId), ...(query.id ? [query.id] : [])];
  const amounts = await amountFilters(query, (args) => inBothModes(db.read).payment.count(args));
  const others = [...amounts, ...unlessEmpty(ids, { id: { in: ids } })];
  const { where, latest } = matches;
  if (others.length === 0)
    return { ...where, ...(latest && { paidAt: { lte: latest.paidAt }, id: { lte: latest.id } }) };
  // Among alternatives, a bound would be taken for an index to read in full.
  return {
    OR: [...others, ...unlessEmpty(matches.ids, where)],
  };
}

export async function refundFilterOf(
  db: Database,
  query: SearchQuery,
  matches: PaymentMatches,
): Promise<Prisma.RefundWhereInput> {
  const amounts = await amountFilters(query, (args) => inBothModes(db.read).refund.count(args));
  const named = await db.read.refund.findMany({
    where: namedRefundFilter(query),
    select: { number: true },
    take: MAX_LISTED_MATCHES,
  });
  const own = [...amounts, ...unlessEmpty(named, { number: { in: named.map(({ number }) => number) } })];
  const { where: payment, latest } = matches;
  if (!matches.ids) {
    // The bound spares most refunds the look-up of their payment.
    const mayMatch = latest ? [{ OR: [...own, { NOT: { paymentId: { gt: latest.id } } }] }] : [];
    return { AND: [...mayMatch, { OR: [...own, { payment }] }] };
  }
  // Without a join, each of the alternatives has an index.
  const refunds = await db.read.refund.findMany({
    where: { paymentId: { in: matches.ids } },
    select: { paymentId: true },
  });
  const ids = [...new Set(refunds.map(({ paymentId }) => paymentId)), ...(query.id ? [query.id] : [])];
  return own.length === 0
    ? { paymentId: { in: ids } }
    : { OR: [...own, ...unlessEmpty(ids, { paymentId: { in: ids } })] };
}

/** The filter for the payments that a search box's text finds. */
export async function paymentSearchFilter(
  db: Database,
  query: SearchQuery,
): Promise<Prisma.PaymentWhereInput> {
  return query.words.length === 0 ? {} : paymentFilterOf(db, query, await matchWords(db, query));
}

/** Whether a search's own indexes list all that it finds. Another filter must then not offer the planner its index. */
export async function findsFew(
  db: Database,
  { amounts }: SearchQuery,
  matches: PaymentMatches,
): Promise<boolean> {
  if (!matches.ids) return false;
  const where = { amount: { in: amounts.map(({ amount }) => amount) } };
  const take = MAX_LISTED_MATCHES + 1;
  return amounts.length === 0 || (await inBothModes(db.read).payment.count({ where, take })) < take;
}

/** A list's search, if it has one, by `paymentFilterOf` or `refundFilterOf`. */
export async function planSearch<Where>(
  db: Database,
  query: SearchQuery,
  filterOf: (db: Database, query: SearchQuery, matches: PaymentMatches) => Promise<Where>,
): Promise<{ conditions: Where[]; isFew: boolean }> {
  if (query.words.length === 0) return { conditions: [], isFew: false };
  const matches = await matchWords(db, query);
  return { conditions: [await filterOf(db, query, matches)], isFew: await findsFew(db, query, matches) };
}

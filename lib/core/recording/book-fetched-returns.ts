import { isAppError } from "@/lib/base/errors/app-error";
import { booksOf, bookSteps, type Provenance } from "@/lib/core/outside-refunds/book-steps";
import { fitsInTime, unlistedIn } from "@/lib/core/outside-refunds/pair-lines";
import { planReportedReturns, type Step } from "@/lib/core/outside-refunds/plan-reported-returns";
import { type Books, readBooks } from "@/lib/core/outside-refunds/read-books";
import { FETCHED, type LedgerLine, type ReportedReturns } from "@/lib/core/outside-refunds/reported-returns";
import { keepWaitingLines } from "@/lib/core/outside-refunds/waiting-lines";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { lockAndRead } from "@/lib/core/payments/find-payment";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Fetched, FetchedReturn } from "@/lib/core/sending/sale-source";
import type { Reader } from "@/lib/db/database";
import type { Payment, Refund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { findBySaleIds } from "./find-fetched";
import type { Destination } from "./update-fetched";

interface Told {
  rows: Map<string, FetchedReturn>;
  total?: { amount: bigint; currency: string };
  hasBadRow?: boolean;
}

function toldBySale({ sales, returns, badRows }: Fetched): Map<string, Told> {
  const all = new Map<string, Told>();
  function of(saleId: string): Told {
    const told = all.get(saleId) ?? { rows: new Map() };
    all.set(saleId, told);
    return told;
  }
  for (const row of returns) of(row.saleId).rows.set(row.key, row);
  for (const { id, refunded, currency } of sales) if (refunded) of(id).total = { amount: refunded, currency };
  for (const { saleId, field, mayBeReturn } of badRows) {
    if (!saleId || !mayBeReturn) continue;
    const unread = { providerRefundId: null, amount: null, currency: null, at: null };
    of(saleId).rows.set(`bad ${field}`, { saleId, key: `bad ${field}`, type: "refund", ...unread });
    of(saleId).hasBadRow = true;
  }
  return all;
}

/** A row whose money cannot be booked becomes a refund of 0, which holds its payment. */
function lineOf(row: FetchedReturn, payment?: Payment): LedgerLine {
  const { key, type, at, itemId, providerRefundId } = row;
  const isOtherCurrency = payment !== undefined && (row.currency ?? payment.currency) !== payment.currency;
  // A cancel is of everything, so it can be told from one of ours without its amount.
  const given = row.amount ?? (type === "cancel" ? payment?.amount : null) ?? 0n;
  const unsure = row.unsure || row.amount === null || payment?.hold === "sale_differs" || undefined;
  const isUsable = given > 0n && !isOtherCurrency && !(type === "chargeback" && row.unsure);
  return {
    key,
    unsure,
    type: isUsable ? type : "refund",
    amount: isUsable ? Number(given) : 0,
    at: at?.toISOString(),
    id: row.refundId ?? providerRefundId ?? undefined,
    items: itemId ? [itemId] : undefined,
  };
}

function wasSentToProvider({
  sendCount,
  insteadOfCard,
}: Pick<Refund, "sendCount" | "insteadOfCard">): boolean {
  return sendCount > 0 && !insteadOfCard;
}

/** A provider that refunds item by item may list the rows of one refund on different pages, or late. */
async function nameOurItemRows(reader: Reader, books: Books, lines: LedgerLine[]): Promise<LedgerLine[]> {
  const unlisted = unlistedIn(books, FETCHED).filter(({ refund }) => wasSentToProvider(refund));
  if (unlisted.length === 0 || !lines.some(({ items }) => items)) return lines;
  const sent = await reader.refund.findMany({
    where: { id: { in: unlisted.map(({ refund }) => refund.id) } },
    select: { id: true, lines: { select: { amount: true, item: { select: { providerReference: true } } } } },
  });
  const parts = sent.flatMap(({ id, lines }) => lines.map((line) => ({ id, ...line })));
  return lines.map((line) => {
    if (books.refunds.some(({ id }) => id === line.id)) return line;
    const amount = BigInt(line.amount);
    for (const [index, { id, item, amount: ofPart }] of parts.entries()) {
      const ours = unlisted.find(({ refund }) => refund.id === id);
      const isOfItem = line.type === "refund" && line.items?.[0] === item.providerReference;
      if (!ours || !isOfItem || ofPart !== amount || ours.left < amount || !fitsInTime(line, ours)) continue;
      ours.left -= amount;
      parts.splice(index, 1);
      return { ...line, id };
    }
    return line;
  });
}

/**
 * A provider that lists requests shows ours too, without our id and perhaps without an amount. Each refund that we sent
 * accounts for one such row: it waits while the refund is under way, and takes its amount once that is paid.
 */
function withOurRequests(books: Books, rows: readonly FetchedReturn[]): FetchedReturn[] {
  const paid = unlistedIn(books, FETCHED).map(({ refund }) => refund);
  const underWay = books.refunds.filter(({ status }) => OUTSTANDING_STATUSES.includes(status));
  const sent = new Set([...paid, ...underWay].filter(wasSentToProvider));
  return rows.flatMap((row) => {
    if (!row.unsure || row.providerRefundId || row.type !== "refund") return row;
    const line = lineOf(row);
    const refund = [...sent].find(
      (ours) =>
        (row.amount ?? ours.amount) === ours.amount &&
        fitsInTime(line, { refund: ours, left: ours.amount, isTotal: false }),
    );
    if (!refund) return row;
    sent.delete(refund);
    return underWay.includes(refund) ? [] : { ...row, amount: refund.amount };
  });
}

function newsOf(payment: Payment, books: Books, { rows, total }: Told): ReportedReturns {
  const { reported, refunds } = books;
  const seen = new Set(reported.flatMap(({ source, key }) => (source === FETCHED ? key : [])));
  // The look-up of that refund will resolve it.
  const underWay = refunds.filter(({ status }) => OUTSTANDING_STATUSES.includes(status));
  const unseen = [...rows.values()]
    .filter(({ key, type }) => type === "chargeback" || !seen.has(key))
    .filter(({ providerRefundId: id }) => !id || !underWay.some((one) => one.providerRefundId === id))
    .filter(({ refundId }) => !underWay.some(({ id }) => id === refundId));
  const lines = withOurRequests(books, unseen).map((row) => lineOf(row, payment));
  const refunded =
    total?.currency === payment.currency
      ? { amount: Number(total.amount), unsure: payment.hold === "sale_differs" }
      : undefined;
  return { source: FETCHED, lines, refunded };
}

/** A step that is refused has written nothing. It holds its own payment, and not the page. */
async function bookOrHold(
  ctx: WriteContext,
  before: Payment,
  steps: Step[],
  provenance: Provenance,
): Promise<void> {
  let payment = before;
  for (const step of steps) {
    try {
      payment = await bookSteps(ctx, payment, [step], provenance);
    } catch (error) {
      if (!isAppError(error)) throw error;
      const key = `refused ${"key" in step ? step.key : step.kind}`;
      const news = { source: FETCHED, lines: [{ type: "refund" as const, key, amount: 0 }] };
      payment = await bookSteps(
        ctx,
        payment,
        planReportedReturns(await booksOf(ctx, payment), news),
        provenance,
      );
    }
  }
}

/** Books or asks about all that a page says has gone back. What it says of a sale that we lack waits for that sale. */
export async function bookFetchedReturns(
  ctx: WriteContext,
  { account, partnerId }: Destination,
  fetched: Fetched,
): Promise<void> {
  const { tx } = ctx;
  const all = toldBySale(fetched);
  const payments = await findBySaleIds(tx, account.id, [...all.keys()]);
  const unlocked = await readBooks(tx, [...payments.values()].filter(wasPaid));
  const provenance = { fileName: account.name };

  for (const [reference, told] of all) {
    const found = payments.get(reference);
    const known = found && unlocked.get(found.id);
    if (!found || !known) {
      for (const row of told.rows.values()) {
        const news = { source: FETCHED, lines: [lineOf(row)] };
        const sale = { partnerId: found?.partnerId ?? partnerId, reference, accountId: account.id };
        await keepWaitingLines(tx, { ...sale, ...provenance, currency: row.currency ?? "", news });
      }
      continue;
    }
    if (told.hasBadRow && found.saleCheck === "matched")
      await tx.payment.updateMany({
        where: { id: found.id, saleCheck: "matched" },
        data: { saleCheck: null },
      });
    if (planReportedReturns(known, newsOf(found, known, told)).length === 0) continue;

    const payment = await lockAndRead(tx, found.id);
    const books = await booksOf(ctx, payment);
    const news = newsOf(payment, books, told);
    const lines = await nameOurItemRows(tx, books, news.lines ?? []);
    await bookOrHold(ctx, payment, planReportedReturns(books, { ...news, lines }), provenance);
  }
}

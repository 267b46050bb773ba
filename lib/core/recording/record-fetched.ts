import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { type AppError, isAppError } from "@/lib/base/errors/app-error";
import { flagDoubts } from "@/lib/core/payments/duplicates";
import { lockAndRead, lockPaymentsOf, lockProviderItemIds } from "@/lib/core/payments/find-payment";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Fetched, FetchedSale } from "@/lib/core/sending/sale-source";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { bookFetchedReturns } from "./book-fetched-returns";
import { inputOfFetched, referenceBeside } from "./fetched-input";
import { findBySaleIds, isSameMoney, shopRecordFinder } from "./find-fetched";
import { recordPayments } from "./record-payments";
import { giveRefundIds, tieByRefundIds } from "./refund-ids";
import { type Destination, isUpToDate, joinFetched, updateFromFetched } from "./update-fetched";

/** Recent days are reread every few minutes, which must not rewrite each of their payments. */
const CONFIRM_EVERY_MS = DAY_MS;

export type SaleOutcome = { saleId: string } & (
  | {
      /** "updated": captured or failed. "differs": the provider has it otherwise, so it is held. */
      outcome: "new" | "joined" | "updated" | "known" | "differs" | "retired";
      paymentId: string;
    }
  /** A failed try that we have no record of. */
  | { outcome: "skipped"; paymentId: null }
  | { outcome: "refused"; paymentId: null; refusal: AppError }
);

type Outcomes = Map<string, SaleOutcome>;

/** Each step refuses before it writes, so a refusal leaves the other sales of the write whole. */
async function unlessRefused(outcomes: Outcomes, saleId: string, step: () => unknown): Promise<void> {
  try {
    await step();
  } catch (refusal) {
    if (!isAppError(refusal)) throw refusal;
    outcomes.set(saleId, { saleId, outcome: "refused", paymentId: null, refusal });
  }
}

/** A record that was undone, or retired for its wrong amount before the provider told of it, was not this sale. */
function standsFor(payment: Payment, sale: FetchedSale): boolean {
  if (!payment.retiredAt || payment.fetchedAs) return true;
  return payment.fingerprint !== "" && isSameMoney(payment, sale);
}

async function recordUnknown(
  ctx: WriteContext,
  destination: Destination,
  sales: readonly PaymentInput[],
  outcomes: Outcomes,
): Promise<void> {
  const { account, partnerId } = destination;
  const { matchOf, isTaken } = await shopRecordFinder(ctx.tx, destination, sales);
  const added: { saleId: string; input: PaymentInput; doubts: Payment[] }[] = [];
  for (const sale of sales) {
    const [saleId, match] = [sale.reference, await matchOf(sale)];
    if ("doubts" in match) {
      const reference = isTaken(saleId) ? referenceBeside(saleId, account.id) : saleId;
      added.push({ saleId, input: { ...sale, reference, providerAccount: account.id }, ...match });
      continue;
    }
    await unlessRefused(outcomes, saleId, async () => {
      const payment = await lockAndRead(ctx.tx, match.payment.id);
      await joinFetched(ctx, { ...destination, ...match, payment }, sale);
      outcomes.set(saleId, { saleId, outcome: "joined", paymentId: payment.id });
    });
  }
  if (added.length === 0) return;

  const inputs = added.map(({ input }) => input);
  const checks = await recordPayments(ctx, { partnerId, inputs, from: "provider" });
  for (const [index, { saleId, doubts }] of added.entries()) {
    const check = checks[index];
    if (!check) throw new Error("A sale was left unchecked");
    if (check.outcome === "refused") outcomes.set(saleId, { saleId, paymentId: null, ...check });
    else
      outcomes.set(saleId, {
        saleId,
        paymentId: check.id,
        outcome: check.outcome === "new" ? "new" : "retired",
      });
    if (check.outcome === "new") await flagDoubts(ctx, check.id, doubts);
  }
}

async function noteConfirmed(
  { tx, now }: WriteContext,
  payments: readonly Payment[],
  before: Date,
): Promise<void> {
  const ids = payments.flatMap(({ id, providerConfirmedAt: at }) => (at && at >= before ? [] : id));
  await findInSlices(ids, async (slice) => [
    await tx.payment.updateMany({ where: { id: { in: slice } }, data: { providerConfirmedAt: now } }),
  ]);
}

/**
 * Enters a page of what a provider says into the books, and gives the outcome of each of its sales, in order. Set
 * `isLookUp` when a person asked, so that `providerConfirmedAt` moves even if it is recent.
 */
export async function recordFetched(
  ctx: WriteContext,
  { fetched, isLookUp = false, ...destination }: Destination & { fetched: Fetched; isLookUp?: boolean },
): Promise<SaleOutcome[]> {
  const { tx, actor, now } = ctx;
  requirePermission(actor, "payment.record");
  const { account, partnerId } = destination;
  // Any partner of the account may have recorded one of its sales.
  const sharing = await tx.partner.findMany({
    where: { grants: { some: { providerAccountId: account.id } } },
    select: { id: true },
  });
  for (const id of new Set([partnerId, ...sharing.map((one) => one.id)].sort())) await lockPaymentsOf(tx, id);
  await lockProviderItemIds(tx);

  await tieByRefundIds(tx, account.id, fetched.sales);
  const sales = new Map<string, FetchedSale>();
  // Of two rows with one id, a failed or pending try does not undo the paid one.
  for (const sale of fetched.sales) if (sales.get(sale.id)?.status !== "captured") sales.set(sale.id, sale);
  const recorded = await findBySaleIds(tx, account.id, [...sales.keys()]);
  const outcomes: Outcomes = new Map();
  const [unknown, confirmed]: [PaymentInput[], Payment[]] = [[], []];
  for (const [saleId, sale] of sales) {
    const payment = recorded.get(saleId);
    await unlessRefused(outcomes, saleId, async () => {
      if (!payment || !standsFor(payment, sale)) {
        if (sale.status !== "failed") unknown.push(inputOfFetched(sale));
        return;
      }
      const isDone = payment.retiredAt ? "retired" : isUpToDate(payment, sale) && "known";
      const { outcome, paymentId } = isDone
        ? ({ outcome: isDone, paymentId: payment.id } as const)
        : await updateFromFetched(ctx, destination, payment.id, inputOfFetched(sale));
      outcomes.set(saleId, { saleId, outcome, paymentId });
      if (outcome === "known" || outcome === "updated") confirmed.push(payment);
    });
  }
  await recordUnknown(ctx, destination, unknown, outcomes);
  await giveRefundIds(tx, account.id, fetched.sales);
  await noteConfirmed(ctx, confirmed, isLookUp ? now : addMs(now, -CONFIRM_EVERY_MS));
  await bookFetchedReturns(ctx, destination, fetched);
  return fetched.sales.map(
    ({ id }) => outcomes.get(id) ?? { saleId: id, outcome: "skipped", paymentId: null },
  );
}

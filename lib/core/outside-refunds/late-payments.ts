import { least } from "@/lib/base/money/spread";
import { readLaterRecordIds } from "@/lib/core/payments/earlier-records";
import { updateCasesAndHoldById } from "@/lib/core/payments/update-cases-and-hold";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { EarlierRecord, Payment, Refund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { bookMoneyOut, type MoneyOut } from "./book-money-out";

/** The source under which a provider's late "paid" is noted. */
export const LATE = "late";

/** Locks and gives the payment that now stands for the sale to which a refund was sent, if that is no longer its own. */
export async function lockLaterRecord({ tx }: WriteContext, refund: Refund): Promise<Payment | null> {
  for (const id of (await readLaterRecordIds(tx, refund)).toReversed()) {
    await tx.lock({ payment: id });
    const later = await tx.payment.findUniqueOrThrow({ where: { id } });
    if (!later.retiredAt && later.currency === refund.currency) return later;
  }
  return null;
}

/** Enters on a locked payment what a provider paid for a refund against our record. */
export function bookLatePayment(
  ctx: WriteContext,
  payment: Payment,
  { id, partnerId, reason }: Refund,
  paid: Omit<MoneyOut, "origin">,
): ReturnType<typeof bookMoneyOut> {
  // A partner that shares the account must not learn of another's refund.
  const parent = partnerId === payment.partnerId && { reason, parentId: id };
  return bookMoneyOut(ctx, payment, { ...paid, ...parent, origin: { source: LATE, key: id } });
}

/** A retired payment has no room, so what was paid late stands as its excess until its sale is recorded anew. */
export async function moveLatePayments(
  ctx: WriteContext,
  { earlierId, paymentId }: Pick<EarlierRecord, "earlierId" | "paymentId">,
): Promise<void> {
  const { tx, now } = ctx;
  for (const row of await tx.reportedRefund.findMany({ where: { paymentId: earlierId, source: LATE } })) {
    const earlier = await tx.payment.findUniqueOrThrow({ where: { id: earlierId } });
    const later = await tx.payment.findUniqueOrThrow({ where: { id: paymentId } });
    const amount = least(row.excess, earlier.excess);
    if (amount <= 0n || !earlier.retiredAt || later.currency !== earlier.currency) continue;
    await tx.reportedRefund.updateMany({ where: { id: row.id }, data: { excess: row.excess - amount } });
    const data = { excess: earlier.excess - amount, updatedAt: now };
    await tx.payment.updateMany({ where: { id: earlierId }, data });
    await updateCasesAndHoldById(ctx, earlierId);
    const refund = await tx.refund.findUniqueOrThrow({ where: { id: row.key } });
    await bookLatePayment(ctx, later, refund, { amount, evidence: refundNumber(refund) });
  }
}

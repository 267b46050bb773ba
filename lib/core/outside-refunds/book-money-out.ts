import { Refusal } from "@/lib/base/errors/refusal";
import { least } from "@/lib/base/money/spread";
import { newId } from "@/lib/base/text/new-id";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { remainingOf, wasPaid } from "@/lib/core/payments/breakdown";
import { readItems } from "@/lib/core/payments/find-payment";
import { reviewPayment } from "@/lib/core/payments/review-payment";
import { allocateRefund, type Wanted } from "@/lib/core/refunds/allocate-refund";
import type { Item, Payment, RefundRecord, ReportedRefund } from "@/lib/db/models";
import type { Change } from "@/lib/platform/context/change";
import { insertOutsideRefund } from "./record-outside-refund";
import { amountIfItFits } from "./same-again";

export type Origin = Pick<ReportedRefund, "source" | "key"> & { importId?: string | null };

export interface MoneyOut {
  amount: bigint;
  origin: Origin;
  evidence: string;
  bankReference?: string | null;
  refundedAt?: Date;
  reason?: string | null;
  parentId?: string;
  /** The lines that it is likely to be for. Unless they come to the amount, it is spread over all. */
  wanted?: (items: readonly Item[]) => Wanted | undefined;
}

export function otherRefundsFirst(): Refusal {
  return new Refusal(
    "refund_in_progress",
    "Settle or withdraw the other open refunds of this payment first.",
  );
}

export async function noteReported(
  { tx }: Change,
  paymentId: string,
  { source, key, importId = null }: Origin,
  {
    amount = 0n,
    refundId = null,
    excess = 0n,
  }: Partial<Pick<ReportedRefund, "amount" | "refundId" | "excess">>,
): Promise<void> {
  await tx.reportedRefund.createMany({
    data: { id: newId(), paymentId, source, key, importId, amount, refundId, excess },
  });
}

/**
 * Enters money that has left a locked payment without us: as a refund as far as the payment has room, and the rest
 * as its excess. Gives the payment as it then is. A refusal is thrown before anything is written.
 */
export async function bookMoneyOut(
  change: Change,
  before: Payment,
  { amount: paid, origin, wanted, ...facts }: MoneyOut,
): Promise<{ payment: Payment; refund: RefundRecord | null; excess: bigint }> {
  const { tx, now } = change;
  const room = wasPaid(before) ? remainingOf(before) : 0n;
  if (paid > room && before.reserved > 0n) throw otherRefundsFirst();
  const amount = least(paid, room);
  const excess = paid - amount;

  let refund: RefundRecord | null = null;
  if (amount > 0n) {
    const items = await readItems(tx, before);
    const likely = wanted?.(items);
    const lines = likely && amountIfItFits(before, items, likely) === amount ? likely : { amount };
    refund = await insertOutsideRefund(change, {
      ...facts,
      ...allocateRefund(before, items, lines, room),
      payment: before,
    });
  }
  await noteReported(change, before.id, origin, { amount, refundId: refund?.id, excess });

  const payment = refund?.payment ?? before;
  if (excess === 0n) return { payment, refund, excess };
  const data = { excess: payment.excess + excess, updatedAt: now };
  await tx.payment.updateMany({ where: { id: payment.id }, data });
  const { evidence, bankReference = null } = facts;
  auditPayment(change, payment, "payment.excess_found", { amount: Number(excess), evidence, bankReference });
  return { payment: await reviewPayment(change, { ...payment, ...data }), refund, excess };
}

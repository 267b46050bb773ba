import { AppError } from "@/lib/base/errors/app-error";
import { atLeastZero, least } from "@/lib/base/money/spread";
import { newId } from "@/lib/base/text/new-id";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { remainingOf, unreturnedAmountOf, wasPaid } from "@/lib/core/payments/breakdown";
import { readItems } from "@/lib/core/payments/find-payment";
import { flagPaidTwice } from "@/lib/core/payments/paid-twice";
import { updateCasesAndHold } from "@/lib/core/payments/update-cases-and-hold";
import { allocateRefund, type Wanted } from "@/lib/core/refunds/allocate-refund";
import type { Item, Payment, Refund, RefundRecord, ReportedRefund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { amountIfItFits } from "./amounts-to-repeat";
import { insertOutsideRefund } from "./record-outside-refund";

export type Origin = Pick<ReportedRefund, "source" | "key"> & { importId?: string | null };

export interface MoneyOut {
  /** Our refund that has paid the same money. What is not overpaid then opens a case of its own. */
  twin?: Pick<Refund, "id" | "amount">;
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

export function otherRefundsOpenError(): AppError {
  return new AppError(
    "refund_in_progress",
    "Settle or withdraw the other open refunds of this payment first.",
  );
}

export async function noteReported(
  { tx }: WriteContext,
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

const overpaidOf = (payment: Payment): bigint => atLeastZero(-unreturnedAmountOf(payment));

/**
 * Enters money that has left a locked payment without us: as a refund as far as the payment has room, and the rest
 * as its excess. Gives the payment as it then is. A refusal is thrown before anything is written.
 */
export async function bookMoneyOut(
  ctx: WriteContext,
  before: Payment,
  { amount: paid, origin, wanted, twin, ...facts }: MoneyOut,
): Promise<{ payment: Payment; refund: RefundRecord | null; excess: bigint }> {
  const { tx, now } = ctx;
  const room = wasPaid(before) ? remainingOf(before) : 0n;
  if (paid > room && before.reserved > 0n) throw otherRefundsOpenError();
  const amount = least(paid, room);
  const excess = paid - amount;

  let refund: RefundRecord | null = null;
  if (amount > 0n) {
    const items = await readItems(tx, before);
    const likely = wanted?.(items);
    const lines = likely && amountIfItFits(before, items, likely) === amount ? likely : { amount };
    refund = await insertOutsideRefund(ctx, {
      ...facts,
      ...allocateRefund(before, items, lines, room),
      payment: before,
    });
  }
  await noteReported(ctx, before.id, origin, { amount, refundId: refund?.id, excess });

  let payment = refund?.payment ?? before;
  if (excess > 0n) {
    const data = { excess: payment.excess + excess, updatedAt: now };
    await tx.payment.updateMany({ where: { id: payment.id }, data });
    const { evidence, bankReference = null } = facts;
    auditPayment(ctx, payment, "payment.excess_found", { amount: Number(excess), evidence, bankReference });
    payment = await updateCasesAndHold(ctx, { ...payment, ...data });
  }
  if (twin && refund) {
    const twice = least(paid, twin.amount) - (overpaidOf(payment) - overpaidOf(before));
    await flagPaidTwice(ctx, payment, { amount: twice, refundIds: [twin.id, refund.id] });
  }
  return { payment, refund, excess };
}

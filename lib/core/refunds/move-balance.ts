import { statusAt } from "@/lib/core/payments/breakdown";
import { updateCasesAndHold } from "@/lib/core/payments/update-cases-and-hold";
import type { Payment, PaymentStatus, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import type { Bucket } from "./refund-states";

type Share = Pick<RefundRecord, "payment" | "amount" | "lines" | "method">;

function statusAfter(refunded: bigint, { payment, method }: Share): PaymentStatus {
  const status = statusAt(refunded, payment.amount);
  return status === "refunded" && method === "void" ? "voided" : status;
}

/**
 * Moves a refund's amount within the breakdown of its payment and items, and returns the payment as it then is.
 * The updates are relative, so the database's own constraints judge the true balance.
 */
export async function moveBalance(
  ctx: WriteContext,
  share: Share,
  { from, to }: { from: Bucket; to: Bucket },
): Promise<Payment> {
  const { tx, now } = ctx;
  const { payment, amount, lines } = share;
  if (from === to) return payment;
  const direction = (bucket: Bucket): number => Number(to === bucket) - Number(from === bucket);
  const moved = (bucket: Bucket, value: bigint): bigint => BigInt(direction(bucket)) * value;

  for (const line of lines) {
    await tx.item.updateMany({
      where: { id: line.itemId },
      data: {
        reserved: { increment: moved("reserved", line.amount) },
        refunded: { increment: moved("refunded", line.amount) },
        reservedQuantity: { increment: direction("reserved") * line.quantity },
        refundedQuantity: { increment: direction("refunded") * line.quantity },
      },
    });
  }
  const reserved = moved("reserved", amount);
  const refunded = moved("refunded", amount);
  const status = refunded === 0n ? payment.status : statusAfter(payment.refunded + refunded, share);
  await tx.payment.updateMany({
    where: { id: payment.id },
    data: {
      reserved: { increment: reserved },
      refunded: { increment: refunded },
      // Naming the status when it stays would rewrite its index entry.
      status: status === payment.status ? undefined : status,
      updatedAt: now,
    },
  });
  const after = {
    ...payment,
    reserved: payment.reserved + reserved,
    refunded: payment.refunded + refunded,
    status,
    updatedAt: now,
  };
  return payment.chargedBack === 0n && payment.excess === 0n ? after : updateCasesAndHold(ctx, after);
}

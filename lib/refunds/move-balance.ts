import type { Payment, PaymentStatus } from "@/lib/db/models";
import type { Change } from "@/lib/desk/change";
import type { RefundRecord } from "./refund-record";
import type { Bucket } from "./refund-states";

type Share = Pick<RefundRecord, "payment" | "amount" | "lines" | "method">;

function statusAt(refunded: bigint, { payment, method }: Share): PaymentStatus {
  if (refunded === 0n) return "captured";
  if (refunded < payment.amount) return "partially_refunded";
  return method === "void" ? "voided" : "refunded";
}

/**
 * Moves a refund's amount within the breakdown of its payment and items, and returns the payment as it then is.
 * The updates are relative, so the database's own constraints judge the true balance.
 */
export async function moveBalance(
  { tx, now }: Change,
  share: Share,
  { from, to }: { from: Bucket; to: Bucket },
): Promise<Payment> {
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
  const status = refunded === 0n ? payment.status : statusAt(payment.refunded + refunded, share);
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
  return {
    ...payment,
    reserved: payment.reserved + reserved,
    refunded: payment.refunded + refunded,
    status,
    updatedAt: now,
  };
}

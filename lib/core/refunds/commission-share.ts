import { spread } from "@/lib/base/money/spread";
import { remainingOf } from "@/lib/core/payments/breakdown";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { COUNTED_STATUSES } from "./refund-states";

/** A new refund's part of the commission. It is cut from what other refunds have left, so the parts add up. */
export async function commissionShare(
  reader: Reader,
  payment: Payment,
  amount: bigint,
): Promise<bigint | null> {
  if (!payment.commission) return payment.commission;
  const remaining = remainingOf(payment);
  const others =
    remaining === payment.amount
      ? null
      : await reader.refund.aggregate({
          where: { paymentId: payment.id, status: { in: COUNTED_STATUSES } },
          _sum: { commission: true },
        });
  const [share = 0n] = spread(payment.commission - (others?._sum.commission ?? 0n), [
    amount,
    remaining - amount,
  ]);
  return share;
}

import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { Payment, PaymentCase } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { closeCase, openCase, readOpenCases } from "./payment-cases";

// A refund that was paid twice can fit in its sale, so that no figure shows it. Its case holds nothing.

const twiceSchema = z.object({ refundIds: z.array(z.string()) });

/** The refunds that a case of the kind "paid_twice" takes for one. */
export function twinsOf({ data }: PaymentCase): string[] {
  return readStored("PaymentCase.data", twiceSchema, data).refundIds;
}

export async function flagPaidTwice(
  ctx: WriteContext,
  payment: Payment,
  { amount, refundIds }: { amount: bigint; refundIds: string[] },
): Promise<void> {
  if (amount > 0n) await openCase(ctx, payment, { kind: "paid_twice", amount, data: { refundIds } });
}

/** Once one of the two proves unpaid, the customer has the money once. */
export async function unflagPaidTwice(ctx: WriteContext, payment: Payment, refundId: string): Promise<void> {
  if (payment.refunded === 0n) return;
  for (const open of await readOpenCases(ctx.tx, payment.id, "paid_twice")) {
    if (twinsOf(open).includes(refundId)) await closeCase(ctx, payment, open, { outcome: "void" });
  }
}

import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { Payment, PaymentCase } from "@/lib/db/models";
import type { Change } from "@/lib/platform/context/change";
import { closeCase, openCase, readOpenCases } from "./payment-cases";

// A refund that was paid twice can fit in its sale, so that no figure shows it. Its case holds nothing.

const twiceSchema = z.object({ refundIds: z.array(z.string()) });

/** The refunds that a case of the kind "paid_twice" takes for one. */
export function twinsOf({ data }: PaymentCase): string[] {
  return readStored("PaymentCase.data", twiceSchema, data).refundIds;
}

export async function flagPaidTwice(
  change: Change,
  payment: Payment,
  { amount, refundIds }: { amount: bigint; refundIds: string[] },
): Promise<void> {
  if (amount > 0n) await openCase(change, payment, { kind: "paid_twice", amount, data: { refundIds } });
}

/** Once one of the two proves unpaid, the customer has the money once. */
export async function unflagPaidTwice(change: Change, payment: Payment, refundId: string): Promise<void> {
  if (payment.refunded === 0n) return;
  for (const open of await readOpenCases(change.tx, payment.id, "paid_twice")) {
    if (twinsOf(open).includes(refundId)) await closeCase(change, payment, open, { outcome: "void" });
  }
}

import { recordOutsideRefundIn } from "@/lib/attention/record-outside-refund";
import type { Change } from "@/lib/desk/change";
import { recordPayments } from "@/lib/payments/record-payments";
import type { PaymentResult } from "./read-payments";
import { withChecks } from "./with-checks";

interface Slice {
  partnerId: string;
  fileName: string;
  results: readonly PaymentResult[];
}

/** Records the new payments of a slice. What was refunded of one before is recorded with it, or it could be again. */
export async function recordSlice(
  change: Change,
  { partnerId, fileName, results }: Slice,
): Promise<PaymentResult[]> {
  const recorded = await withChecks(results, "done", (inputs) =>
    recordPayments(change, { partnerId, inputs }),
  );
  for (const { outcome, facts } of recorded) {
    if (outcome !== "done" || !facts.refunded || !facts.paymentId) continue;
    const { paymentId, refunded: amount } = facts;
    await recordOutsideRefundIn(change, {
      payment: paymentId,
      amount,
      key: `import:${paymentId}`,
      evidence: fileName,
    });
  }
  return recorded;
}

import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";

/** For a send whose worker never reported. The provider may have paid, so it is looked up and never sent again. */
export function markInterrupted(ctx: WriteContext, refund: RefundRecord): Promise<RefundRecord> {
  const details = {
    code: "interrupted",
    message: "The worker stopped before it could record the provider's answer.",
  };
  return transitionRefund(ctx, refund, {
    event: "lost",
    details,
    fields: {
      resultCode: details.code,
      resultMessage: details.message,
      attention: "unknown",
      nextActionAt: ctx.now,
    },
  });
}

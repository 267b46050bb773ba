import { type WriteContext, wakeAfterCommit } from "@/lib/platform/context/write-context";

export const REFUND_JOB = "refunds";

/** Gives another turn to the refunds that wait behind another or a hold. Each is checked again before it is sent. */
export async function releaseWaitingRefunds(ctx: WriteContext, paymentId: string): Promise<void> {
  await ctx.tx.refund.updateMany({
    where: { paymentId, waitingFor: "earlier_refund" },
    data: { waitingFor: "turn", nextActionAt: ctx.now },
  });
  wakeAfterCommit(ctx, REFUND_JOB);
}

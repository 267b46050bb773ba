import { type Change, wakeAfterCommit } from "@/lib/platform/context/change";

export const REFUND_JOB = "refunds";

/** Gives another turn to the refunds that wait behind another or a hold. Each is checked again before it is sent. */
export async function releaseWaitingRefunds(change: Change, paymentId: string): Promise<void> {
  await change.tx.refund.updateMany({
    where: { paymentId, waitingFor: "earlier_refund" },
    data: { waitingFor: "turn", nextActionAt: change.now },
  });
  wakeAfterCommit(change, REFUND_JOB);
}

import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { Reader } from "@/lib/db/database";
import type { RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";

export async function canRetryNow(reader: Reader, refund: RefundRecord): Promise<boolean> {
  if (refund.status === "unknown") return true;
  if (refund.status === "scheduled") return refund.waitingFor === "retry";
  if (refund.status !== "processing" || refund.attention === "manual") return false;
  // While the send is out, its time is its lease.
  const send = await reader.attempt.findUniqueOrThrow({ where: { id: refund.attemptId ?? "" } });
  return send.finishedAt !== null;
}

/** Brings a locked refund's next look-up, or its next try at sending, forward to now. False if it has neither. */
export async function bringCallForward(ctx: WriteContext, refund: RefundRecord): Promise<boolean> {
  if (!(await canRetryNow(ctx.tx, refund))) return false;
  await updateRefund(ctx, refund, { nextActionAt: ctx.now });
  return true;
}

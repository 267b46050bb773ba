import { AppError } from "@/lib/base/errors/app-error";
import { REFUND_JOB } from "@/lib/core/payments/release-waiting-refunds";
import { reviewRecordsOf } from "@/lib/core/payments/update-cases-and-hold";
import type { Refund, RefundRecord } from "@/lib/db/models";
import { type WriteContext, wakeAfterCommit } from "@/lib/platform/context/write-context";

/** The fields that may change without a transition. */
export type RefundFields = Partial<
  Pick<
    Refund,
    | ("method" | "approvalsGiven" | "approvedAt" | "waitingFor" | "nextActionAt" | "attention")
    | ("approvalsRequired" | "firstApproverId" | "maskedIban" | "voidOnly" | "payoutVersion")
    | ("attemptId" | "sendCount" | "lookUpCount" | "payoutRun")
    | ("providerRefundId" | "resultCode" | "resultMessage" | "authCode" | "bankReference")
  >
>;

/** Tells those in this process who wait on the refund, and the worker if the refund is due. */
export function signalRefund(ctx: WriteContext, refund: RefundRecord): void {
  ctx.tx.afterCommit(() => ctx.desk.signals.emit("refundChanged", refund));
  if (refund.nextActionAt && refund.nextActionAt <= ctx.now) wakeAfterCommit(ctx, REFUND_JOB);
}

/** Writes to a refund only if it is still as it was read. For `transitionRefund` and `updateRefund`. */
export async function writeRefund(
  ctx: WriteContext,
  refund: RefundRecord,
  fields: Partial<Refund>,
): Promise<RefundRecord> {
  const { tx, now } = ctx;
  const given = Object.entries(fields).filter(
    ([name, value]) => value !== undefined && value !== refund[name as keyof Refund],
  );
  const data = { ...(Object.fromEntries(given) as Partial<Refund>), updatedAt: now };
  const { count } = await tx.refund.updateMany({
    where: { number: refund.number, status: refund.status, version: refund.version },
    data,
  });
  if (count !== 1) throw new AppError("changed_meanwhile", "The refund changed meanwhile. Look at it again.");
  const written = { ...refund, ...data };
  // Every contradiction begins and ends here, so this is where its payment's hold follows.
  if ((refund.attention === "mismatch") === (written.attention === "mismatch")) return written;
  return { ...written, payment: await reviewRecordsOf(ctx, refund) };
}

/** Changes a locked refund and leaves its status as it is. */
export async function updateRefund(
  ctx: WriteContext,
  refund: RefundRecord,
  fields: RefundFields,
): Promise<RefundRecord> {
  const updated = await writeRefund(ctx, refund, fields);
  signalRefund(ctx, updated);
  return updated;
}

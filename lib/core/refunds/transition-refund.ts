import { unflagPaidTwice } from "@/lib/core/payments/paid-twice";
import { releaseWaitingRefunds } from "@/lib/core/payments/release-waiting-refunds";
import type { PayoutOutcome, RefundRecord, RefundStatus } from "@/lib/db/models";
import type { TransitionDetails } from "@/lib/platform/audit/events/refunds";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { auditRefund, type RefundAuditDetails } from "./audit-refund";
import { followUnpaidRefund } from "./follow-debts";
import { moveBalance } from "./move-balance";
import { hasOpenSiblings } from "./refund-record";
import { bucketOf, OUTSTANDING_STATUSES, type RefundEventName, statusAfter } from "./refund-states";
import { stateConflict } from "./state-conflict";
import { type RefundFields, signalRefund, writeRefund } from "./update-refund";

interface Transition<Event extends RefundEventName> {
  event: Event;
  details: TransitionDetails[Event];
  /** What a refund waited for, and why it needed a person, ends with its status unless it is given here. */
  fields?: RefundFields;
  /** When the provider paid, if that is known to be earlier than now. */
  settledAt?: Date;
}

/** The bank may be paying a refund in a payout run, so only its outcome can change it. That closes its line. */
const OUTCOME_IN_RUN: Partial<Record<RefundEventName, PayoutOutcome>> = {
  succeeded: "paid",
  failed: "not_paid",
};

/** The status that the event leads to. Refuses an event that the table does not allow. */
export async function requireTransition(
  { tx, actor }: WriteContext,
  refund: RefundRecord,
  event: RefundEventName,
): Promise<RefundStatus> {
  const status = statusAfter(refund.status, event);
  if (!status || (refund.payoutRun !== null && !OUTCOME_IN_RUN[event]))
    throw await stateConflict(tx, refund, { named: actor.type === "user" });
  return status;
}

/** Stopping a refund says nothing of an earlier attempt, which the provider may have paid. */
function outlivesTransition({ attention }: RefundRecord, event: RefundEventName): boolean {
  return attention === "mismatch" && (event === "withdrawn" || event === "sent");
}

/** The one way in which a locked refund changes status: with its balances, its debt, its audit event and its partner's event. */
export async function transitionRefund<Event extends RefundEventName>(
  ctx: WriteContext,
  refund: RefundRecord,
  { event, details, fields, settledAt = ctx.now }: Transition<Event>,
): Promise<RefundRecord> {
  const status = await requireTransition(ctx, refund, event);
  const to = bucketOf(status);
  const written = await writeRefund(ctx, refund, {
    waitingFor: null,
    nextActionAt: null,
    attention: outlivesTransition(refund, event) ? refund.attention : null,
    ...fields,
    payoutRun: null,
    status,
    version: refund.version + 1,
    settledAt: to === "reserved" ? null : settledAt,
  });
  if (refund.payoutRun !== null) {
    await ctx.tx.payoutLine.updateMany({
      where: { runNumber: refund.payoutRun, refundId: refund.id },
      data: { outcome: OUTCOME_IN_RUN[event] },
    });
  }
  const moved = {
    ...written,
    payment: await moveBalance(ctx, written, { from: bucketOf(refund.status), to }),
  };

  const callEnded = OUTSTANDING_STATUSES.includes(refund.status) && !OUTSTANDING_STATUSES.includes(status);
  if (callEnded && hasOpenSiblings(refund)) await releaseWaitingRefunds(ctx, refund.paymentId);
  const type: `refund.${RefundEventName}` = `refund.${event}`;
  auditRefund(ctx, moved, type, details as RefundAuditDetails<typeof type>);
  const changed = to === "refundable" ? await followUnpaidRefund(ctx, moved) : moved;
  if (status === "failed") await unflagPaidTwice(ctx, changed.payment, refund.id);
  ctx.desk.followers.refundStatusChanged(ctx, refund, changed);
  signalRefund(ctx, changed);
  return changed;
}

import { isPayoutOpen } from "@/lib/core/refunds/change-payout";
import type { Limit } from "@/lib/core/refunds/limit-schema";
import { exceededApprovalLimit } from "@/lib/core/refunds/limits";
import { OUTSTANDING_STATUSES, statusAfter } from "@/lib/core/refunds/refund-states";
import { mayWithdraw, wasSentBack } from "@/lib/core/refunds/withdraw-refund";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { can } from "@/lib/platform/permissions/permissions";
import type { RefundWithRelations } from "./summarize-refunds";

/** Why a user cannot do what a refund is otherwise ready for. */
export type Obstacle =
  | "role"
  | "own_request"
  | "own_record"
  | "already_approved"
  | "not_requester"
  | "already_sent"
  | "own_iban"
  | "may_be_paid";

/** An action is absent when it makes no sense for the refund as it stands. */
export type RefundActions = Partial<
  Record<"decide" | "withdraw" | "recordPaid" | "changePayout", Obstacle | "allowed">
> & {
  /** Set when the user may reject the request, but not approve it. */
  aboveLimit?: { limit: bigint; runningTotal: bigint };
};

type Subject = Pick<
  RefundWithRelations,
  | "status"
  | "source"
  | "requestedById"
  | "freedById"
  | "attention"
  | "firstApproverId"
  | "payoutRun"
  | "sendCount"
  | "payouts"
  | "account"
  | "currency"
  | "runningTotal"
>;

function decideAction(actor: UserActor, refund: Subject): RefundActions["decide"] {
  if (refund.status !== "awaiting_approval" || !can(actor, "refund.decide")) return undefined;
  if (refund.requestedById === actor.id) return "own_request";
  if (refund.freedById === actor.id) return "own_record";
  if (refund.payouts.some(({ changedById }) => changedById === actor.id)) return "own_iban";
  return refund.firstApproverId === actor.id ? "already_approved" : "allowed";
}

function withdrawAction(actor: UserActor, refund: Subject): RefundActions["withdraw"] {
  if (!can(actor, "refund.request")) return undefined;
  if (wasSentBack(refund)) return "may_be_paid";
  if (statusAfter(refund.status, "withdrawn"))
    return mayWithdraw(actor, refund) ? "allowed" : "not_requester";
  const isOwnAndOut = refund.requestedById === actor.id && OUTSTANDING_STATUSES.includes(refund.status);
  return isOwnAndOut && refund.attention !== "manual" ? "already_sent" : undefined;
}

/** What the pages offer. Each operation checks again for itself. */
export function actionsOn(actor: UserActor, refund: Subject, limits: readonly Limit[]): RefundActions {
  const recordPaid = can(actor, "refund.resolve") ? "allowed" : "role";
  const takesPayout = refund.account.connector === "manual" && isPayoutOpen(refund);
  const decide = decideAction(actor, refund);
  const limit = decide === "allowed" ? exceededApprovalLimit(limits, actor.id, refund) : null;
  return {
    decide,
    ...(limit !== null && { aboveLimit: { limit, runningTotal: refund.runningTotal } }),
    changePayout: takesPayout && can(actor, "refund.request") ? "allowed" : undefined,
    withdraw: withdrawAction(actor, refund),
    recordPaid: refund.attention === "manual" && refund.payoutRun === null ? recordPaid : undefined,
  };
}

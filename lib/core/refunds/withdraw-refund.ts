import { AppError } from "@/lib/base/errors/app-error";
import type { Refund, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { can, requirePermission } from "@/lib/platform/permissions/permissions";
import { lockRefund } from "./refund-record";
import { requireTransition, transitionRefund } from "./transition-refund";

/** Its IBAN was changed while it waited to be paid, and it may have been. Freeing its amount takes a second person. */
export function wasSentBack({ status, sendCount }: Pick<Refund, "status" | "sendCount">): boolean {
  return status === "awaiting_approval" && sendCount > 0;
}

/** The requester may withdraw. Finance may too once the refund is approved; before that it rejects, with a reason. */
export function mayWithdraw(
  actor: Actor,
  refund: Pick<Refund, "status" | "source" | "requestedById" | "sendCount">,
): boolean {
  if (wasSentBack(refund)) return false;
  if (actor.type === "partner") return refund.source === "api";
  const isRequester = actor.id !== null && refund.requestedById === actor.id && can(actor, "refund.request");
  return isRequester || (refund.status === "scheduled" && can(actor, "refund.decide"));
}

/** Takes back a refund that has not been sent, and frees its amount. */
export function withdrawRefund(
  desk: Desk,
  { actor, refundId }: { actor: Actor; refundId: string },
): Promise<RefundRecord> {
  return runWrite(desk, actor, async (ctx) => {
    requirePermission(actor, "refund.request");
    const refund = await lockRefund(ctx.tx, actor, refundId);
    // A partner repeats a call whose answer it lost.
    if (actor.type === "partner" && refund.status === "cancelled") return refund;
    await requireTransition(ctx, refund, "withdrawn");
    if (wasSentBack(refund))
      throw new AppError(
        "forbidden",
        "This refund may have been paid already, so an approver must reject it.",
      );
    if (!mayWithdraw(actor, refund))
      throw new AppError("forbidden", "Only its requester can withdraw this refund.");
    return transitionRefund(ctx, refund, { event: "withdrawn", details: {} });
  });
}

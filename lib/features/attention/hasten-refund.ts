import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { hastenCall } from "@/lib/core/sending/hasten-call";
import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

/** "Look up again" for a refund that was sent, and "Send now" for one that certainly was not. */
export function hastenRefund(
  desk: Desk,
  { actor, refundId }: { actor: Actor; refundId: string },
): Promise<void> {
  return makeChange(desk, actor, async (change) => {
    requirePermission(actor, "refund.resolve");
    const refund = await lockRefund(change.tx, actor, refundId);
    if (!(await hastenCall(change, refund))) throw await stateConflict(change.tx, refund);
    auditRefund(change, refund, "refund.hastened", {
      call: refund.status === "scheduled" ? "send" : "look_up",
    });
  });
}

import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { auditRefund } from "@/lib/refunds/audit-refund";
import { lockRefund } from "@/lib/refunds/refund-record";
import { stateConflict } from "@/lib/refunds/state-conflict";
import { hastenCall } from "@/lib/sending/hasten-call";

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

import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { bringCallForward } from "@/lib/core/sending/bring-call-forward";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

/** "Look up again" for a refund that was sent, and "Send now" for one that certainly was not. */
export function retryNow(desk: Desk, { actor, refundId }: { actor: Actor; refundId: string }): Promise<void> {
  return runWrite(desk, actor, async (ctx) => {
    requirePermission(actor, "refund.resolve");
    const refund = await lockRefund(ctx.tx, actor, refundId);
    if (!(await bringCallForward(ctx, refund))) throw await stateConflict(ctx.tx, refund);
    auditRefund(ctx, refund, "refund.hastened", {
      call: refund.status === "scheduled" ? "send" : "look_up",
    });
  });
}

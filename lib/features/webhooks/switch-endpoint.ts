import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { endpointFacts, lockEndpoint } from "./endpoint-record";

/** While an endpoint is disabled, each delivery that falls due is skipped. */
export async function switchEndpoint(
  desk: Desk,
  { actor, endpointId, enabled }: { actor: Actor; endpointId: string; enabled: boolean },
): Promise<void> {
  requirePermission(actor, "partner.manage");
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const endpoint = await lockEndpoint(ctx, endpointId);
    if (enabled === !endpoint.disabledAt) return;
    await tx.webhookEndpoint.update({
      where: { id: endpointId },
      data: { disabledAt: enabled ? null : now },
    });
    const type = enabled ? "endpoint.enabled" : "endpoint.disabled";
    recordAudit(tx, { type, data: endpointFacts(endpoint), actor, at: now });
  });
}

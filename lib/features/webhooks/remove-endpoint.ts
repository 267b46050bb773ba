import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { endpointFacts, lockEndpoint } from "./endpoint-record";

/** Nothing more is sent to the endpoint. Its deliveries stay in the log. */
export async function removeEndpoint(
  desk: Desk,
  { actor, endpointId }: { actor: Actor; endpointId: string },
): Promise<void> {
  requirePermission(actor, "partner.manage");
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const endpoint = await lockEndpoint(ctx, endpointId);
    await tx.webhookEndpoint.update({ where: { id: endpointId }, data: { disabledAt: now, removedAt: now } });
    recordAudit(tx, { type: "endpoint.removed", data: endpointFacts(endpoint), actor, at: now });
  });
}

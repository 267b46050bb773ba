import { parseInput } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type EndpointFields, endpointFieldsSchema } from "./endpoint-input";
import { endpointFacts, lockEndpoint } from "./endpoint-record";

/** Deliveries that wait for their next try go to the new URL. */
export async function changeEndpoint(
  desk: Desk,
  { actor, endpointId, ...given }: { actor: Actor; endpointId: string } & EndpointFields,
): Promise<void> {
  requirePermission(actor, "partner.manage");
  const { url, description = null } = parseInput(endpointFieldsSchema(desk.settings), given);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const endpoint = await lockEndpoint(ctx, endpointId);
    if (url === endpoint.url && description === endpoint.description) return;
    await tx.webhookEndpoint.update({ where: { id: endpointId }, data: { url, description } });
    const data = { ...endpointFacts({ ...endpoint, url }), previousHost: endpointFacts(endpoint).host };
    recordAudit(tx, { type: "endpoint.changed", data, actor, at: now });
  });
}

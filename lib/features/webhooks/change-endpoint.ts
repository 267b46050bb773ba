import { parseOrRefuse } from "@/lib/base/errors/refusal";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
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
  const { url, description = null } = parseOrRefuse(endpointFieldsSchema(desk.settings), given);
  await makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    const endpoint = await lockEndpoint(change, endpointId);
    if (url === endpoint.url && description === endpoint.description) return;
    await tx.webhookEndpoint.update({ where: { id: endpointId }, data: { url, description } });
    const data = { ...endpointFacts({ ...endpoint, url }), previousHost: endpointFacts(endpoint).host };
    recordAudit(tx, { type: "endpoint.changed", data, actor, at: now });
  });
}

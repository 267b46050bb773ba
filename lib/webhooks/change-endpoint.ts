import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { parseOrRefuse } from "@/lib/refusal/refusal";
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

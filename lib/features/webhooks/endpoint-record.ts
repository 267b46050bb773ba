import { validate as isUuid } from "uuid";
import { Refusal } from "@/lib/base/errors/refusal";
import type { Partner, WebhookEndpoint } from "@/lib/db/models";
import type { AuditEvents } from "@/lib/platform/audit/audit-event";
import type { Change } from "@/lib/platform/context/change";
import { lockPartner } from "@/lib/platform/context/find-partner";

export type EndpointRecord = WebhookEndpoint & { partner: Partner };

export async function lockEndpoint(change: Change, id: string): Promise<EndpointRecord> {
  const find = async (): Promise<WebhookEndpoint> => {
    const found =
      isUuid(id) && (await change.tx.webhookEndpoint.findUnique({ where: { id, removedAt: null } }));
    if (!found) throw new Refusal("not_found", "This endpoint does not exist or has been removed.");
    return found;
  };
  const partner = await lockPartner(change, (await find()).partnerId);
  return { ...(await find()), partner };
}

export async function lockEnabledEndpoint(change: Change, id: string): Promise<EndpointRecord> {
  const endpoint = await lockEndpoint(change, id);
  if (endpoint.disabledAt)
    throw new Refusal("invalid_request", "This endpoint is disabled. Enable it first.");
  return endpoint;
}

/** What every audit event about an endpoint says. */
export function endpointFacts({ id, url, partner }: EndpointRecord): AuditEvents["endpoint.enabled"] {
  return { partnerId: partner.id, name: partner.name, endpointId: id, host: new URL(url).host };
}

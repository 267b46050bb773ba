import { validate as isUuid } from "uuid";
import { AppError } from "@/lib/base/errors/app-error";
import type { Partner, WebhookEndpoint } from "@/lib/db/models";
import type { AuditEvents } from "@/lib/platform/audit/audit-event";
import { lockPartner } from "@/lib/platform/context/find-partner";
import type { WriteContext } from "@/lib/platform/context/write-context";

export type EndpointRecord = WebhookEndpoint & { partner: Partner };

export async function lockEndpoint(ctx: WriteContext, id: string): Promise<EndpointRecord> {
  const find = async (): Promise<WebhookEndpoint> => {
    const found = isUuid(id) && (await ctx.tx.webhookEndpoint.findUnique({ where: { id, removedAt: null } }));
    if (!found) throw new AppError("not_found", "This endpoint does not exist or has been removed.");
    return found;
  };
  const partner = await lockPartner(ctx, (await find()).partnerId);
  return { ...(await find()), partner };
}

export async function lockEnabledEndpoint(ctx: WriteContext, id: string): Promise<EndpointRecord> {
  const endpoint = await lockEndpoint(ctx, id);
  if (endpoint.disabledAt)
    throw new AppError("invalid_request", "This endpoint is disabled. Enable it first.");
  return endpoint;
}

/** What every audit event about an endpoint says. */
export function endpointFacts({ id, url, partner }: EndpointRecord): AuditEvents["endpoint.enabled"] {
  return { partnerId: partner.id, name: partner.name, endpointId: id, host: new URL(url).host };
}

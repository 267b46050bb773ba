import { recordAudit } from "@/lib/platform/audit/record-audit";
import { makeChange, wakeAfterCommit } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { endpointFacts, lockEnabledEndpoint } from "./endpoint-record";
import { deliveryTo, WEBHOOK_JOB } from "./new-delivery";

const TEST_EVENT_TYPE = "webhook.test";

/** Its body is the same in every format and names no refund, so that no receiver can take it for one. */
export async function sendTestEvent(
  desk: Desk,
  { actor, endpointId }: { actor: Actor; endpointId: string },
): Promise<{ deliveryId: string }> {
  requirePermission(actor, "partner.manage");
  return makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    const endpoint = await lockEnabledEndpoint(change, endpointId);
    const type = TEST_EVENT_TYPE;
    const { partnerId } = endpoint;
    const delivery = deliveryTo(endpoint, { partnerId, eventId: null, refundId: null, type, createdAt: now });
    const body = JSON.stringify({ id: delivery.id, type, timestamp: now.toISOString(), data: {} });
    await tx.webhookDelivery.create({ data: { ...delivery, body } });
    recordAudit(tx, { type: "webhook.tested", data: endpointFacts(endpoint), actor, at: now });
    wakeAfterCommit(change, WEBHOOK_JOB);
    return { deliveryId: delivery.id };
  });
}

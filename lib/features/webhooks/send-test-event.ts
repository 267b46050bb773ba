import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, wakeAfterCommit } from "@/lib/platform/context/write-context";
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
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const endpoint = await lockEnabledEndpoint(ctx, endpointId);
    const type = TEST_EVENT_TYPE;
    const { partnerId } = endpoint;
    const delivery = deliveryTo(endpoint, { partnerId, eventId: null, refundId: null, type, createdAt: now });
    const body = JSON.stringify({ id: delivery.id, type, timestamp: now.toISOString(), data: {} });
    await tx.webhookDelivery.create({ data: { ...delivery, body } });
    recordAudit(tx, { type: "webhook.tested", data: endpointFacts(endpoint), actor, at: now });
    wakeAfterCommit(ctx, WEBHOOK_JOB);
    return { deliveryId: delivery.id };
  });
}

import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { lockEnabledEndpoint } from "./endpoint-record";
import { findDelivery } from "./read-delivery";
import { requeue } from "./requeue";

/** Sends the same body under the same id again, whatever became of it. */
export async function resendDelivery(
  desk: Desk,
  { actor, deliveryId }: { actor: Actor; deliveryId: string },
): Promise<void> {
  requirePermission(actor, "partner.manage");
  await makeChange(desk, actor, async (change) => {
    const { seq, partnerId, endpointId } = await findDelivery(change.tx, deliveryId);
    const partner = endpointId
      ? (await lockEnabledEndpoint(change, endpointId)).partner
      : await lockPartner(change, partnerId);
    await requeue(change, partner, [seq]);
  });
}

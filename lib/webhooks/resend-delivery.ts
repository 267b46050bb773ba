import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { lockPartner } from "@/lib/partners/find-partner";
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

import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { runWrite } from "@/lib/platform/context/write-context";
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
  await runWrite(desk, actor, async (ctx) => {
    const { seq, partnerId, endpointId } = await findDelivery(ctx.tx, deliveryId);
    const partner = endpointId
      ? (await lockEnabledEndpoint(ctx, endpointId)).partner
      : await lockPartner(ctx, partnerId);
    await requeue(ctx, partner, [seq]);
  });
}

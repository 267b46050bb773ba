import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { lockEnabledEndpoint } from "./endpoint-record";
import { findMissed } from "./find-missed";
import { MAX_RESENT_AT_ONCE } from "./limits";
import { requeue } from "./requeue";

/** Sends the oldest of the events that an endpoint has missed. */
export async function resendUndelivered(
  desk: Desk,
  { actor, endpointId }: { actor: Actor; endpointId: string },
): Promise<{ count: number }> {
  requirePermission(actor, "partner.manage");
  return runWrite(desk, actor, async (ctx) => {
    const { partner } = await lockEnabledEndpoint(ctx, endpointId);
    const missed = await findMissed(ctx.tx, endpointId, MAX_RESENT_AT_ONCE);
    await requeue(ctx, partner, missed);
    return { count: missed.length };
  });
}

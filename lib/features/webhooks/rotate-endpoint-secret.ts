import { addMs } from "@/lib/base/calendar/clock";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { seal } from "@/lib/platform/context/secrets";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { endpointFacts, lockEndpoint } from "./endpoint-record";
import { SECRET_OVERLAP_MS } from "./limits";
import { newEndpointSecret } from "./standard-signature";

/** In our format the old secret signs too for a while. A provider's format has one signature, and changes at once. */
export async function rotateEndpointSecret(
  desk: Desk,
  { actor, endpointId }: { actor: Actor; endpointId: string },
): Promise<{ secret: string }> {
  requirePermission(actor, "partner.manage");
  const secret = newEndpointSecret();
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const endpoint = await lockEndpoint(ctx, endpointId);
    const overlap = endpoint.format === "standard" && {
      sealedPreviousSecret: endpoint.sealedSecret,
      previousSecretEndsAt: addMs(now, SECRET_OVERLAP_MS),
    };
    await tx.webhookEndpoint.update({
      where: { id: endpointId },
      data: { sealedSecret: seal(desk.secrets, secret), ...overlap },
    });
    recordAudit(tx, { type: "endpoint.secret_rotated", data: endpointFacts(endpoint), actor, at: now });
  });
  return { secret };
}

import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { addMs } from "@/lib/calendar/clock";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { seal } from "@/lib/desk/secrets";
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
  await makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    const endpoint = await lockEndpoint(change, endpointId);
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

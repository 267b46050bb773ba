import { recordAudit } from "@/lib/platform/audit/record-audit";
import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { lockCredential } from "./lock-credential";

/** Ends a credential with the next request. Revoking it again changes nothing. */
export async function revokeCredential(
  desk: Desk,
  { actor, credentialId }: { actor: Actor; credentialId: string },
): Promise<void> {
  requirePermission(actor, "partner.manage");
  await makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    const { partner, apiKey, revokedAt } = await lockCredential(change, credentialId);
    if (revokedAt) return;
    await tx.credential.update({ where: { id: credentialId }, data: { revokedAt: now } });
    const data = { partnerId: partner.id, name: partner.name, apiKey };
    recordAudit(tx, { type: "credential.revoked", data, actor, at: now });
  });
}

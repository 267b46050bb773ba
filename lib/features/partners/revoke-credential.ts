import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { lockCredential } from "./lock-credential";

/** Ends a credential with the next request. Revoking it again changes nothing. */
export async function revokeCredential(
  desk: Desk,
  { actor, credentialId }: { actor: Actor; credentialId: string },
): Promise<void> {
  requirePermission(actor, "partner.manage");
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const { partner, apiKey, revokedAt } = await lockCredential(ctx, credentialId);
    if (revokedAt) return;
    await tx.credential.update({ where: { id: credentialId }, data: { revokedAt: now } });
    const data = { partnerId: partner.id, name: partner.name, apiKey };
    recordAudit(tx, { type: "credential.revoked", data, actor, at: now });
  });
}

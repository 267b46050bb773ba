import { z } from "zod";
import { addMs, HOUR_MS } from "@/lib/base/calendar/clock";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type IssuedCredential, issueCredential } from "./issue-credential";
import { MAX_OVERLAP_HOURS } from "./limits";
import { lockCredential } from "./lock-credential";

export const rotationSchema = z.strictObject({
  credentialId: z.uuid(),
  /** How long the old credential goes on working. */
  overlapHours: z.int().min(1).max(MAX_OVERLAP_HOURS),
});

export async function rotateCredential(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof rotationSchema>,
): Promise<IssuedCredential> {
  requirePermission(actor, "partner.manage");
  const { credentialId, overlapHours } = parseInput(rotationSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const { partner, apiKey, ...old } = await lockCredential(ctx, credentialId);
    // A second rotation would lengthen the life of a secret that is on its way out.
    if (old.revokedAt ?? old.expiresAt) {
      throw new AppError("changed_meanwhile", "This credential has already been rotated or revoked.");
    }
    const expiresAt = addMs(now, overlapHours * HOUR_MS);
    await tx.credential.update({ where: { id: credentialId }, data: { expiresAt } });
    const data = { partnerId: partner.id, name: partner.name, apiKey, expiresAt: expiresAt.toISOString() };
    recordAudit(tx, { type: "credential.rotated", data, actor, at: now });
    return issueCredential(ctx, partner);
  });
}

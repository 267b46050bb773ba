import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type IssuedCredential, issueCredential } from "./issue-credential";
import { MAX_CREDENTIALS } from "./limits";

export async function addCredential(
  desk: Desk,
  { actor, partnerId }: { actor: Actor; partnerId: string },
): Promise<IssuedCredential> {
  requirePermission(actor, "partner.manage");
  return runWrite(desk, actor, async (ctx) => {
    const partner = await lockPartner(ctx, partnerId);
    const count = await ctx.tx.credential.count({
      where: { partnerId, revokedAt: null, expiresAt: null },
    });
    if (count >= MAX_CREDENTIALS) {
      throw new AppError(
        "invalid_request",
        "This partner has as many credentials as it can. Revoke one first.",
      );
    }
    return issueCredential(ctx, partner);
  });
}

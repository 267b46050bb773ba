import { Refusal } from "@/lib/base/errors/refusal";
import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type IssuedCredential, issueCredential } from "./issue-credential";
import { MAX_CREDENTIALS } from "./limits";

export async function addCredential(
  desk: Desk,
  { actor, partnerId }: { actor: Actor; partnerId: string },
): Promise<IssuedCredential> {
  requirePermission(actor, "partner.manage");
  return makeChange(desk, actor, async (change) => {
    const partner = await lockPartner(change, partnerId);
    const count = await change.tx.credential.count({
      where: { partnerId, revokedAt: null, expiresAt: null },
    });
    if (count >= MAX_CREDENTIALS) {
      throw new Refusal(
        "invalid_request",
        "This partner has as many credentials as it can. Revoke one first.",
      );
    }
    return issueCredential(change, partner);
  });
}

import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { Refusal } from "@/lib/refusal/refusal";
import { lockPartner } from "./find-partner";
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

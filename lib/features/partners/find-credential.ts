import { sha256 } from "@/lib/base/text/hash";
import type { Credential, Partner } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

export type PartnerCredential = Credential & { partner: Partner };

/** A credential that is valid now. It is read for every request, so that a revocation takes effect at once. */
export async function findCredential(
  { db, clock }: Desk,
  key: { secret: string } | { apiKey: string } | { id: string },
): Promise<PartnerCredential | null> {
  const where = "secret" in key ? { secretHash: sha256(key.secret) } : key;
  if (!Object.values(where).every((value) => /^[\w-]{1,128}$/.test(value))) return null;
  const credential = await db.read.credential.findUnique({ where });
  if (!credential || credential.revokedAt) return null;
  if (credential.expiresAt && credential.expiresAt <= clock.now()) return null;
  return {
    ...credential,
    partner: await db.read.partner.findUniqueOrThrow({ where: { id: credential.partnerId } }),
  };
}

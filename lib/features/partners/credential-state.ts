import type { Credential, Prisma } from "@/lib/db/models";

/** "expiring" has been rotated and works until its overlap ends. */
export type CredentialState = "active" | "expiring" | "expired" | "revoked";

export function credentialState({ revokedAt, expiresAt }: Credential, now: Date): CredentialState {
  if (revokedAt) return "revoked";
  if (!expiresAt) return "active";
  return expiresAt > now ? "expiring" : "expired";
}

export function credentialsValidAt(now: Date): Prisma.CredentialWhereInput {
  return { revokedAt: null, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] };
}

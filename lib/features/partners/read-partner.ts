import type { Credential, Partner } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { findPartner } from "@/lib/platform/context/find-partner";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type CredentialState, credentialState, credentialsValidAt } from "./credential-state";

const ENDED_CREDENTIALS_SHOWN = 5;

export interface CredentialRow extends Pick<
  Credential,
  "id" | "apiKey" | "createdAt" | "expiresAt" | "revokedAt"
> {
  state: CredentialState;
}

export interface PartnerDetails extends Pick<
  Partner,
  "id" | "name" | "sandbox" | "mixed" | "defaultAccountId" | "createdAt"
> {
  accounts: { id: string; name: string; test: boolean }[];
  /** All that work, then the latest that have ended. */
  credentials: CredentialRow[];
}

export async function readPartner(
  { db: { read }, clock }: Desk,
  { actor, partnerId }: { actor: Actor; partnerId: string },
): Promise<PartnerDetails> {
  requirePermission(actor, "partner.manage");
  const now = clock.now();
  const { id, name, sandbox, mixed, defaultAccountId, createdAt } = await findPartner(read, actor, partnerId);
  const accounts = await read.providerAccount.findMany({
    where: { grants: { some: { partnerId } } },
    select: { id: true, name: true, test: true },
    orderBy: { name: "asc" },
  });
  const orderBy = { id: "desc" } as const;
  const working = await read.credential.findMany({
    where: { partnerId, ...credentialsValidAt(now) },
    orderBy,
  });
  const ended = await read.credential.findMany({
    where: { partnerId, id: { notIn: working.map((credential) => credential.id) } },
    orderBy,
    take: ENDED_CREDENTIALS_SHOWN,
  });
  const credentials = [...working, ...ended].map((credential) => {
    const { id, apiKey, createdAt, expiresAt, revokedAt } = credential;
    return { id, apiKey, createdAt, expiresAt, revokedAt, state: credentialState(credential, now) };
  });
  return { id, name, sandbox, mixed, defaultAccountId, createdAt, accounts, credentials };
}

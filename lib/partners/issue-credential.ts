import { recordAudit } from "@/lib/audit/record-audit";
import type { Partner } from "@/lib/db/models";
import type { Change } from "@/lib/desk/change";
import { randomToken, seal } from "@/lib/desk/secrets";
import { sha256 } from "@/lib/text/hash";
import { newId } from "@/lib/text/new-id";

/** The one time that a secret is seen. */
export interface IssuedCredential {
  apiKey: string;
  secret: string;
}

export async function issueCredential(
  { desk, tx, actor, now }: Change,
  partner: Partner,
): Promise<IssuedCredential> {
  const mode = partner.sandbox ? "test" : "live";
  const apiKey = `rdk_${mode}_${randomToken(12)}`;
  const secret = `rds_${mode}_${randomToken(24)}`;
  await tx.credential.create({
    data: {
      id: newId(),
      partnerId: partner.id,
      apiKey,
      secretHash: sha256(secret),
      sealedSecret: seal(desk.secrets, secret),
      createdById: actor.id,
      createdAt: now,
    },
  });
  const data = { partnerId: partner.id, name: partner.name, apiKey };
  recordAudit(tx, { type: "credential.created", data, actor, at: now });
  return { apiKey, secret };
}

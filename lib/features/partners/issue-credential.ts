import { sha256 } from "@/lib/base/text/hash";
import { newId } from "@/lib/base/text/new-id";
import type { Partner } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { randomToken, seal } from "@/lib/platform/context/secrets";
import type { WriteContext } from "@/lib/platform/context/write-context";

/** The one time that a secret is seen. */
export interface IssuedCredential {
  apiKey: string;
  secret: string;
}

export async function issueCredential(
  { desk, tx, actor, now }: WriteContext,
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

import "server-only";
import { createHmac } from "node:crypto";
import type { Database } from "@/lib/db/database";
import type { Installation } from "@/lib/db/models";
import type { Desk } from "./desk";
import { INSTALLATION_ID } from "./installation";
import { seal, type Secrets, unseal } from "./secrets";

/** It begins as the encryption key, with which release 0.1.0 signed its callback URLs, and then never changes. */
export async function loadLinkKey(
  db: Database,
  secrets: Secrets,
  { sealedLinkKey }: Installation,
): Promise<string> {
  if (sealedLinkKey) return unseal(secrets, sealedLinkKey);
  const data = { sealedLinkKey: seal(secrets, secrets.encryptionKey) };
  await db.write((tx) => tx.installation.update({ where: { id: INSTALLATION_ID }, data }));
  return secrets.encryptionKey;
}

/** The secret part of a link that is derived rather than stored. `subject` begins with what the link is for. */
export function signLink({ linkKey }: Pick<Desk, "linkKey">, subject: string): Buffer {
  return createHmac("sha256", linkKey).update(subject).digest();
}

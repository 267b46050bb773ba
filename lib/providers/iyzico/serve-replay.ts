import type { PartnerCall } from "@/lib/features/partner-requests/partner-route";
import { authorizationOf, unauthenticated } from "./serve-auth";
import { IYZICO_CODES } from "./wire";

const FALLBACK_HEADERS = ["authorization_fallback", "authorization_fallback_header"];

/**
 * The idempotency keys of a signed request. The signature is one too: the random key and the path are signed with
 * nothing between them, so the same signature could be presented with another key.
 */
export function replayKeysOf({ request, credential }: PartnerCall): string[] {
  const { randomKey, signature } = authorizationOf(request);
  return [`iyzico:${credential.id}:${randomKey}`, `iyzico-signature:${signature}`];
}

/** Version 1 does not sign the path, and a look-up has the same fields as a cancel. This keeps it a look-up. */
export async function spendLookUpKey({ desk, request, credential }: PartnerCall): Promise<void> {
  const { version, randomKey } = authorizationOf(request);
  if (version === 2 && !FALLBACK_HEADERS.some((name) => request.headers.has(name))) return;
  const key = { credentialId: credential.id, randomKey };
  await desk.db.write((tx) =>
    tx.spentRandomKey.upsert({
      where: { credentialId_randomKey: key },
      create: { ...key, spentAt: desk.clock.now() },
      update: { spentAt: desk.clock.now() },
    }),
  );
}

export async function requireUnspentKey({ desk, request, credential }: PartnerCall): Promise<void> {
  const { version, randomKey } = authorizationOf(request);
  const where = { credentialId: credential.id, randomKey };
  if (version === 1 && (await desk.db.read.spentRandomKey.count({ where })) > 0) {
    throw unauthenticated(IYZICO_CODES.badSignature, "This random key has already signed a look-up");
  }
}

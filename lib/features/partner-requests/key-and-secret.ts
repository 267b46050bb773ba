import { findCredential, type PartnerCredential } from "@/lib/features/partners/find-credential";
import type { Incoming } from "./partner-route";

/** The valid credential that both belong to. */
export async function findByKeyAndSecret(
  { desk, trace }: Incoming,
  { apiKey, secret }: { apiKey: string; secret: string },
): Promise<PartnerCredential | null> {
  trace.claimedApiKey = apiKey;
  const credential = await findCredential(desk, { secret });
  return credential?.apiKey === apiKey ? credential : null;
}

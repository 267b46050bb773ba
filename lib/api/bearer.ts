import { findCredential, type PartnerCredential } from "@/lib/partners/find-credential";
import { Refusal } from "@/lib/refusal/refusal";
import type { Incoming } from "./partner-route";

export function bearerTokenOf(request: Request): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
}

export async function authenticateBearer({ desk, request }: Incoming): Promise<PartnerCredential> {
  const secret = bearerTokenOf(request);
  const credential = secret && (await findCredential(desk, { secret }));
  if (!credential)
    throw new Refusal("unauthenticated", "Send a valid secret as `Authorization: Bearer <secret>`.");
  return credential;
}

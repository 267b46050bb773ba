import { AppError } from "@/lib/base/errors/app-error";
import { findCredential, type PartnerCredential } from "@/lib/features/partners/find-credential";
import type { Incoming } from "./partner-route";

export function bearerTokenOf(request: Request): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
}

export async function authenticateBearer({ desk, request }: Incoming): Promise<PartnerCredential> {
  const secret = bearerTokenOf(request);
  const credential = secret && (await findCredential(desk, { secret }));
  if (!credential)
    throw new AppError("unauthenticated", "Send a valid secret as `Authorization: Bearer <secret>`.");
  return credential;
}

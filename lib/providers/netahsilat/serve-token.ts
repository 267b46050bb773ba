import { addMs, HOUR_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import type { Credential } from "@/lib/db/models";
import { findCredential, type PartnerCredential } from "@/lib/features/partners/find-credential";
import type { Desk } from "@/lib/platform/context/desk";
import { unseal } from "@/lib/platform/context/secrets";
import { hmacHex, isSameSignature } from "@/lib/providers/shared/wire-values";

const TOKEN_LIFETIME_MS = 48 * HOUR_MS;

const encode = (value: object): string => Buffer.from(JSON.stringify(value)).toString("base64url");

/** A JWT like Netahsilat's, since clients read its `exp`. The credential's secret signs it, so no node keeps state. */
function writeToken({ secrets }: Desk, credential: Credential, exp: number): string {
  const content = `${encode({ alg: "HS256", typ: "JWT" })}.${encode({ sub: credential.apiKey, exp })}`;
  const signature = hmacHex(unseal(secrets, credential.sealedSecret), content);
  return `${content}.${Buffer.from(signature, "hex").toString("base64url")}`;
}

export function issueToken(desk: Desk, credential: Credential): { token: string; expiresAt: Date } {
  const end = addMs(desk.clock.now(), TOKEN_LIFETIME_MS);
  const exp = Math.floor(Math.min(end.getTime(), (credential.expiresAt ?? end).getTime()) / SECOND_MS);
  return { token: writeToken(desk, credential, exp), expiresAt: new Date(exp * SECOND_MS) };
}

/** What a token claims, unchecked. */
export function claimsOf(token: string): { apiKey: string; exp: number } | null {
  const claims = Buffer.from(token.split(".")[1] ?? "", "base64url").toString();
  const [, apiKey, exp] = /^\{"sub":"(\w+)","exp":(\d{1,12})\}$/.exec(claims) ?? [];
  return apiKey ? { apiKey, exp: Number(exp) } : null;
}

/** The credential is read each time, so a token dies with it. */
export async function credentialOfToken(desk: Desk, token: string): Promise<PartnerCredential | null> {
  const claims = claimsOf(token);
  if (!claims || claims.exp * SECOND_MS <= desk.clock.now().getTime()) return null;
  const credential = await findCredential(desk, { apiKey: claims.apiKey });
  return credential && isSameSignature(token, writeToken(desk, credential, claims.exp)) ? credential : null;
}

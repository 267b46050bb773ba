import { createHmac, randomBytes } from "node:crypto";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import type { Message } from "./format";

const SECRET_PREFIX = "whsec_";

/** A secret in the form that Standard Webhooks sets. The providers' formats use the whole text as their key. */
export function newEndpointSecret(): string {
  return SECRET_PREFIX + randomBytes(24).toString("base64");
}

/** The headers of Standard Webhooks, with one signature for each secret. */
export function signStandard(
  { id, body, sentAt }: Pick<Message, "id" | "body" | "sentAt">,
  secrets: readonly string[],
): Record<string, string> {
  const timestamp = String(Math.floor(sentAt.getTime() / SECOND_MS));
  const signatures = secrets.map((secret) => {
    const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
    return `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`;
  });
  return { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": signatures.join(" ") };
}

import { domainToASCII } from "node:url";
import { z } from "zod";

const addressSchema = z.email().max(254);

/** Exactly one mailbox, as SMTP writes it. Null for a list, a name, a line break or anything else. */
export function toMailAddress(text: string): string | null {
  const [, mailbox, domain] = /^([^@]{1,64})@([\p{L}\p{N}.-]{1,253})$/u.exec(text.trim()) ?? [];
  return domain ? (addressSchema.safeParse(`${mailbox}@${domainToASCII(domain)}`).data ?? null) : null;
}

import { isIPv4 } from "node:net";
import { z } from "zod";
import { toMailAddress } from "@/lib/base/text/mail-address";

export interface SmtpServer {
  host: string;
  port: number;
  /** "implicit" is TLS from the first byte, "required" is STARTTLS or nothing, "offered" is STARTTLS if there is any. */
  tls: "implicit" | "required" | "offered" | "none";
  login?: { user: string; pass: string };
}

export interface MailSender {
  name?: string;
  address: string;
}

const ENCODE = "Write @ : / ? # % in a user name or password as %40 %3A %2F %3F %23 %25";

function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || (isIPv4(host) && host.startsWith("127."));
}

function decode(text: string): string | null {
  try {
    return decodeURIComponent(text);
  } catch {
    return null;
  }
}

/** The server, or what is wrong. No message quotes the URL, since any part of a mistyped one may be the password. */
function readSmtpUrl(text: string): SmtpServer | string {
  if (!/^smtps?:\/\//.test(text))
    return "must start with smtp:// (STARTTLS, port 587) or smtps:// (TLS, port 465)";
  const url = URL.canParse(text) ? new URL(text) : null;
  // After an unencoded # or / the start of a password would be taken for a host or port.
  if (!url?.hostname || /[#?]/.test(text) || !["", "/"].includes(url.pathname))
    return `must be like smtp://user:password@mail.example.com:587, with nothing after the port. ${ENCODE}`;
  const [user, pass] = [decode(url.username), decode(url.password)];
  if (user === null || pass === null) return `has a % that starts no code. ${ENCODE}`;
  if (Boolean(user) !== Boolean(pass)) return "must have both a user name and a password, or neither";

  const isImplicit = url.protocol === "smtps:";
  const port = Number(url.port || (isImplicit ? 465 : 587));
  if (port === 0) return "must have a port from 1 to 65535";
  if (!isImplicit && port === 465) return "must start with smtps:// for port 465";
  if (isImplicit && (port === 587 || port === 25))
    return "must start with smtp:// for ports 587 and 25, where TLS begins with STARTTLS";
  const host = url.hostname.replace(/^\[|\]$/g, "").toLowerCase();
  // A relay on this machine seldom has a certificate for "localhost", and nobody can listen in.
  const tls = isImplicit ? "implicit" : isLoopback(host) ? "none" : user ? "required" : "offered";
  // A resolver could send "localhost" elsewhere, and the password with it.
  const target = tls === "none" && host === "localhost" ? "127.0.0.1" : host;
  return { host: target, port, tls, ...(user && { login: { user, pass } }) };
}

function readMailFrom(text: string): MailSender | string {
  const [, name, inBrackets] = /^([^<>\p{Cc}]{0,100})<([^<>]+)>$/u.exec(text.trim()) ?? [];
  const address = toMailAddress(inBrackets ?? text);
  if (!address)
    return "must be one address, such as refunds@example.com or Sample Shop <refunds@example.com>";
  return { name: name?.trim().replace(/^"(.*)"$/, "$1") || undefined, address };
}

function readWith<Value extends object>(read: (text: string) => Value | string): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    const value = read(text);
    if (typeof value !== "string") return value;
    context.addIssue({ code: "custom", message: value });
    return z.NEVER;
  });
}

export const smtpUrlSchema = readWith(readSmtpUrl);
export const mailFromSchema = readWith(readMailFrom);

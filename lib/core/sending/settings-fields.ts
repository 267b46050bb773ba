import { z } from "zod";

export type SettingName = "baseUrl" | "authBaseUrl" | "apiKey" | "apiSecret" | "secretKey" | "webhookSecret";

/** One input of a provider account's form. None has a default: even the address is the admin's to enter. */
export interface SettingsField {
  name: SettingName;
  /** A secret is stored encrypted and never shown again. */
  kind: "url" | "secret";
  optional: boolean;
}

const MAX_SETTING_LENGTH = 512;
const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function isOnThisMachine(url: string): boolean {
  return LOOPBACK_HOST.test(new URL(url).hostname);
}

function isBaseUrl(text: string): boolean {
  if (!URL.canParse(text) || /[?#\s]/.test(text)) return false;
  const { protocol, username, password } = new URL(text);
  const hidesKeys = protocol === "https:" || (protocol === "http:" && isOnThisMachine(text));
  return hidesKeys && username === "" && password === "";
}

/** Keys travel with every request, so plain HTTP is only for this machine. */
export const baseUrlSchema = z
  .string()
  .trim()
  .max(MAX_SETTING_LENGTH)
  .refine(isBaseUrl, "Must be an https address with no password or query (http only for this machine)")
  .transform((url) => url.replace(/\/+$/, ""));

/** Keys are put into headers. */
export const keySchema = z
  .string()
  .trim()
  .max(MAX_SETTING_LENGTH)
  .regex(/^[\x21-\x7e]+$/, "Must be given, and hold only letters, digits and punctuation");

/** The form for a connector's settings, in the schema's order. */
export function fieldsOf({ shape }: z.ZodObject): SettingsField[] {
  return Object.entries<z.ZodType>(shape).map(([name, schema]) => ({
    name: name as SettingName,
    kind: name.endsWith("Url") ? "url" : "secret",
    optional: schema.safeParse(undefined).success,
  }));
}

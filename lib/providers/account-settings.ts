import { readStoredSettings } from "@/lib/accounts/account-settings";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";
import type { Connector } from "./connector";

/** An account's settings for its connector, or why there are none. A problem names fields and never their values. */
export function readAccountSettings(
  desk: Desk,
  connector: Connector,
  account: ProviderAccount,
): { settings: unknown } | { problem: string } {
  const stored = readStoredSettings(desk, account);
  if (!stored)
    return { problem: "The provider account's settings cannot be decrypted with this server's key." };
  const parsed = connector.settingsSchema.safeParse(stored);
  if (parsed.success) return { settings: parsed.data };
  const fields = parsed.error.issues.map((issue) => issue.path.join("."));
  return { problem: `The provider account's settings are incomplete: ${fields.join(", ")}.` };
}

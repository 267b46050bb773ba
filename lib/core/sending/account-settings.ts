import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { unseal } from "@/lib/platform/context/secrets";
import type { Connector } from "./connector";

export type Settings = Partial<Record<string, string>>;

const storedSettingsSchema = z.record(z.string(), z.string());

/** Null when they were sealed with another key. The admin can then enter them anew. */
export function readStoredSettings({ secrets }: Desk, account: ProviderAccount): Settings | null {
  try {
    return readStored(
      "ProviderAccount.sealedSettings",
      storedSettingsSchema,
      unseal(secrets, account.sealedSettings),
    );
  } catch {
    return null;
  }
}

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

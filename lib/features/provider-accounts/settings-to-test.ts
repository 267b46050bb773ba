import { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { readStoredSettings, type Settings } from "@/lib/core/sending/account-settings";
import { ConnectorName } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { refuseTestKeysAtLiveAddress } from "./account-mode";
import { mergeSettings, type SettingsForms, typedSettingsSchema } from "./account-settings";
import { findAccount } from "./find-account";

export const connectionTestSchema = z.strictObject({
  connector: z.enum(ConnectorName),
  /** The account whose stored secrets fill in for those that are left empty. */
  accountId: z.uuid().nullable(),
  settings: typedSettingsSchema,
});

/** The settings that saving this form would store, for a connection test beforehand. */
export async function settingsToTest(
  desk: Desk,
  { actor, forms, ...input }: { actor: Actor; forms: SettingsForms } & z.input<typeof connectionTestSchema>,
): Promise<Settings> {
  requirePermission(actor, "account.manage");
  const { connector, accountId, settings } = parseInput(connectionTestSchema, input);
  const account = accountId ? await findAccount(desk.db.read, accountId) : null;
  if (account && account.connector !== connector)
    throw invalidField("connector", "Must be the account's own");
  const merged = mergeSettings(
    forms[connector],
    (account && readStoredSettings(desk, account)) ?? {},
    settings,
  );
  refuseTestKeysAtLiveAddress(merged);
  return merged;
}

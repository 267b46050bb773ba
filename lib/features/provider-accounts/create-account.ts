import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { ConnectorName, type ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { accountInputSchema } from "./account-input";
import { refuseTestKeysAtLiveAddress } from "./account-mode";
import { mergeSettings, type SettingsForms } from "./account-settings";
import { insertAccount } from "./insert-account";

export const newAccountSchema = accountInputSchema.extend({
  connector: z.enum(ConnectorName),
  test: z.boolean().default(false),
});

interface CreateAccount extends z.input<typeof newAccountSchema> {
  actor: Actor;
  forms: SettingsForms;
  /** Gives the new account to a partner, in the same write. */
  grant?: (ctx: WriteContext, account: ProviderAccount) => Promise<void>;
}

export async function createAccount(
  desk: Desk,
  { actor, forms, grant, ...input }: CreateAccount,
): Promise<{ id: string }> {
  requirePermission(actor, "account.manage");
  const fields = parseInput(newAccountSchema, input);
  const settings = mergeSettings(forms[fields.connector], {}, fields.settings);
  refuseTestKeysAtLiveAddress(settings);
  return runWrite(desk, actor, async (ctx) => {
    const account = await insertAccount(ctx, { ...fields, settings });
    await grant?.(ctx, account);
    return { id: account.id };
  });
}

import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { ConnectorName } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { accountInputSchema } from "./account-input";
import { mergeSettings, type SettingsForms } from "./account-settings";
import { insertAccount } from "./insert-account";

export const newAccountSchema = accountInputSchema.extend({
  connector: z.enum(ConnectorName),
  test: z.boolean().default(false),
});

export async function createAccount(
  desk: Desk,
  { actor, forms, ...input }: { actor: Actor; forms: SettingsForms } & z.input<typeof newAccountSchema>,
): Promise<{ id: string }> {
  requirePermission(actor, "account.manage");
  const fields = parseInput(newAccountSchema, input);
  const settings = mergeSettings(forms[fields.connector], {}, fields.settings);
  const { id } = await runWrite(desk, actor, (ctx) => insertAccount(ctx, { ...fields, settings }));
  return { id };
}

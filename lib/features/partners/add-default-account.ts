import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { mergeSettings, type SettingsForm } from "@/lib/features/provider-accounts/account-settings";
import { newAccountSchema } from "@/lib/features/provider-accounts/create-account";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { grantAccounts } from "./set-partner-accounts";

const inputSchema = newAccountSchema
  .pick({ name: true, connector: true, test: true, settings: true, callsPerMinute: true })
  .extend({ partnerId: z.string() });

function missingSettings(
  { fields, settingsSchema }: SettingsForm,
  typed: Record<string, string | null>,
): string[] {
  const required = settingsSchema.safeParse({}).error?.issues.map(({ path }) => path[0]) ?? [];
  return fields.map(({ name }) => name).filter((name) => required.includes(name) && !typed[name]?.trim());
}

/** Adds an account with the usual calendar and makes it a partner's default: both, or neither. */
export async function addDefaultAccount(
  desk: Desk,
  { actor, form, ...input }: { actor: Actor; form: SettingsForm } & z.input<typeof inputSchema>,
): Promise<{ accountId: string }> {
  requirePermission(actor, "account.manage");
  requirePermission(actor, "partner.manage");
  const { partnerId, settings: typed, ...fields } = parseInput(inputSchema, input);
  const known = form.fields.map(({ name }) => name);
  // A misspelt optional setting would otherwise be dropped without a word.
  if (Object.keys(typed).some((name) => !known.includes(name))) {
    const message = `The connector ${fields.connector} takes only these settings: ${known.join(", ") || "none"}.`;
    throw new AppError("invalid_request", message);
  }
  const missing = missingSettings(form, typed);
  if (missing.length > 0) {
    const message = `The connector ${fields.connector} also needs these settings: ${missing.join(", ")}.`;
    throw new AppError("invalid_request", message);
  }
  const settings = mergeSettings(form, {}, typed);
  return runWrite(desk, actor, async (ctx) => {
    const partner = await lockPartner(ctx, partnerId);
    const granted = await ctx.tx.accountGrant.findMany({ where: { partnerId } });
    // A bank transfer does not wait for a card day to end.
    const sameDayPartial = fields.connector === "manual";
    const { id } = await insertAccount(ctx, { ...fields, settings, sameDayPartial });
    await grantAccounts(ctx, partner, [id, ...granted.map((grant) => grant.providerAccountId)]);
    return { accountId: id };
  });
}

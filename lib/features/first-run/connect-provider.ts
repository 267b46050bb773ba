import { z } from "zod";
import { AppError, invalidField, parseInput } from "@/lib/base/errors/app-error";
import { lineOfText } from "@/lib/base/text/schemas";
import type { Settings } from "@/lib/core/sending/account-settings";
import type { ConnectionTest, Connector } from "@/lib/core/sending/connector";
import type { Reader } from "@/lib/db/database";
import { ConnectorName } from "@/lib/db/models";
import { insertPartner } from "@/lib/features/partners/create-partner";
import { requireFreeName } from "@/lib/features/partners/partner-name";
import {
  refuseTestKeysAtLiveAddress,
  requireSettingsOfMode,
} from "@/lib/features/provider-accounts/account-mode";
import { mergeSettings, typedSettingsSchema } from "@/lib/features/provider-accounts/account-settings";
import { findFreeName, insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { modeOf } from "@/lib/features/provider-accounts/published-addresses";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export const providerChoiceSchema = z.strictObject({
  connector: z.enum(ConnectorName).exclude(["sandbox"]),
  /** The provider as the admin's language calls it. */
  name: lineOfText(100),
  settings: typedSettingsSchema,
  /** Counts only where the address does not tell. */
  test: z.boolean().default(false),
  /** The admin has read that the provider's answer does not prove the keys. */
  acceptsUnproven: z.boolean().default(false),
});

interface ConnectProvider extends z.input<typeof providerChoiceSchema> {
  actor: Actor;
  connectors: Record<ConnectorName, Connector>;
  testConnection: (desk: Desk, connector: Connector, settings: Settings) => Promise<ConnectionTest>;
}

/** The path leads from nothing to a test or a live account, and from a test account to a live one. */
async function nameOfNextPartner(reader: Reader, test: boolean): Promise<string> {
  const { businessName } = await readInstallation(reader);
  if (businessName === null || (await reader.partner.findFirst({ where: { sandbox: false } })))
    throw new AppError("changed_meanwhile", "Someone else changed the set-up.");
  if (!test) return businessName;
  if (await reader.partner.findFirst())
    throw invalidField("baseUrl", "You have a test account already, so enter the live address and keys");
  return `${businessName} (test)`;
}

/**
 * Tests the keys, and only then adds the account and a partner for the business, with no credential. So a mistake
 * leaves nothing behind.
 */
export async function connectProvider(
  desk: Desk,
  { actor, connectors, testConnection, ...input }: ConnectProvider,
): Promise<{ tested: ConnectionTest; accountId: string | null }> {
  requirePermission(actor, "account.manage");
  requirePermission(actor, "partner.manage");
  const choice = parseInput(providerChoiceSchema, input);
  const connector = connectors[choice.connector];
  const settings = mergeSettings(connector, {}, choice.settings);
  const mode = modeOf(settings);
  const test = mode ? mode === "test" : choice.test;
  refuseTestKeysAtLiveAddress(settings);
  requireSettingsOfMode(test, settings);
  await nameOfNextPartner(desk.db.read, test);

  const tested = await testConnection(desk, connector, settings);
  const isProven = tested.result === "credentials_accepted" || tested.result === "nothing_to_test";
  if (!isProven && !(tested.result === "reachable" && choice.acceptsUnproven))
    return { tested, accountId: null };

  return runWrite(desk, actor, async (ctx) => {
    await ctx.tx.lock({ name: "partner names" });
    const name = await nameOfNextPartner(ctx.tx, test);
    await requireFreeName(ctx.tx, name);
    const account = await insertAccount(ctx, {
      name: await findFreeName(ctx.tx, (copy) => `${choice.name}${copy}${test ? " (test)" : ""}`),
      connector: choice.connector,
      settings,
      test,
      callsPerMinute: connector.defaultCallsPerMinute,
      // A bank transfer does not wait for a card day to end.
      sameDayPartial: choice.connector === "manual",
    });
    await insertPartner(ctx, name, account);
    return { tested, accountId: account.id };
  });
}

import { Command, Option } from "commander";
import { isAppError } from "@/lib/base/errors/app-error";
import { ConnectorName } from "@/lib/db/models";
import {
  type DataOptions,
  deskCommand,
  requireInstallation,
  withDesk,
} from "@/lib/entry/cli/shared/with-desk";
import { addDefaultAccount } from "@/lib/features/partners/add-default-account";
import { otherModeMessage } from "@/lib/features/provider-accounts/account-mode";
import { typedSettingsSchema } from "@/lib/features/provider-accounts/account-settings";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";

const MAX_INPUT_CHARACTERS = 16_000;

interface CreateOptions extends DataOptions {
  connector: ConnectorName;
  partner: string;
  test: boolean;
  json?: boolean;
}

/** Keys come through standard input, because arguments show in the list of processes. */
async function readConnectorSettings(): Promise<Record<string, string | null>> {
  let text = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    text += String(chunk);
    if (text.length > MAX_INPUT_CHARACTERS)
      throw new Error(`The settings must not be longer than ${MAX_INPUT_CHARACTERS} characters.`);
  }
  try {
    return typedSettingsSchema.parse(JSON.parse(text.trim() || "{}"));
  } catch {
    // The parser's own message would quote the keys.
    throw new Error(
      `Standard input must be a JSON object of texts, such as {"baseUrl": "…", "apiKey": "…"}.`,
    );
  }
}

/** Names the option where test and live would mix. A new account can be refused to its partner for no other reason. */
function withTestHint(error: unknown, test: boolean): unknown {
  if (!isAppError(error)) return error;
  if (error.code !== "provider_account_not_found" && !error.message.includes(otherModeMessage(test)))
    return error;
  const hint = test ? "Leave out --test to add a live account." : "Add --test to add a test account.";
  return new Error(`${error.message.replace(/\.$/, "")}. ${hint}`);
}

export function accountCommand(): Command {
  const create = deskCommand(
    "create",
    "add a partner's default account, with JSON settings from standard input",
  )
    .argument("<name>")
    .addOption(
      new Option("--connector <name>", "the provider")
        .choices(Object.values(ConnectorName))
        .makeOptionMandatory(),
    )
    .requiredOption("--partner <id>", "the partner whose default it becomes")
    .option("--test", "a test account, for a sandbox partner: no real money moves through it", false)
    .option("--json", "print JSON")
    .action(async (name: string, options: CreateOptions) => {
      requireInstallation(options);
      const { connector, test, partner: partnerId } = options;
      const form = CONNECTORS[connector];
      const settings = form.fields.length > 0 ? await readConnectorSettings() : {};
      const account = { name, connector, test, settings, callsPerMinute: form.defaultCallsPerMinute };
      const { accountId } = await withDesk(options, (desk) =>
        addDefaultAccount(desk, { actor: COMMAND_LINE, form, partnerId, ...account }),
      ).catch((error: unknown) => {
        throw withTestHint(error, test);
      });
      console.log(options.json ? JSON.stringify({ accountId }) : `Account id: ${accountId}`);
    });
  return new Command("account").description("manage provider accounts").addCommand(create);
}

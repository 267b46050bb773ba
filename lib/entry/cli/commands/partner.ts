import { Command } from "commander";
import { type DataOptions, deskCommand, withNewOrExistingDesk } from "@/lib/entry/cli/shared/with-desk";
import { createPartner } from "@/lib/features/partners/create-partner";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";

export function partnerCommand(): Command {
  const create = deskCommand("create", "add a partner and print its credential, once")
    .argument("<name>")
    .option("--sandbox", "pay its refunds at the simulated bank", false)
    .option("--json", "print JSON")
    .action((name: string, options: DataOptions & { sandbox: boolean; json?: boolean }) =>
      withNewOrExistingDesk(options, async (desk) => {
        const { partner, apiKey, secret } = await createPartner(desk, {
          actor: COMMAND_LINE,
          name,
          sandbox: options.sandbox,
        });
        console.log(
          options.json
            ? JSON.stringify({ partnerId: partner.id, apiKey, secret })
            : `Partner id: ${partner.id}\nAPI key:    ${apiKey}\nSecret:     ${secret}\n\nThe secret is not shown again.`,
        );
      }),
    );
  return new Command("partner").description("manage partners").addCommand(create);
}

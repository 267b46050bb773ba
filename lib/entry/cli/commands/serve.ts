import type { Command } from "commander";
import { runUntilStopped, withAddressOptions } from "@/lib/entry/cli/shared/run-until-stopped";
import { type DataOptions, deskCommand, withDesk } from "@/lib/entry/cli/shared/with-desk";
import type { Address } from "@/lib/entry/server/listen";
import { issueFirstAdminLink } from "@/lib/features/users/issue-first-admin-link";

export function serveCommand(): Command {
  return withAddressOptions(deskCommand("serve", "migrate, then serve the dashboard and the API"))
    .option("--no-worker", "leave sending to a separate worker process")
    .action((options: DataOptions & Address & { worker: boolean }) =>
      withDesk(options, (desk) => {
        if (desk.kind === "demo")
          throw new Error("This folder holds the demo, where anyone can sign in. Run `refund-desk demo`.");
        return runUntilStopped(desk, {
          address: options,
          worker: options.worker,
          async announce(url) {
            const link = await issueFirstAdminLink(desk);
            const invitation =
              link &&
              `Create the first admin with this link, which works once:\n${desk.settings.PUBLIC_URL}${link.path}`;
            console.log([`Refund Desk is ready at ${url}`, invitation].filter(Boolean).join("\n"));
          },
        });
      }),
    );
}

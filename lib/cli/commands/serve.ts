import type { Command } from "commander";
import { issueFirstAdminLink } from "@/lib/auth/issue-first-admin-link";
import { runUntilStopped, withAddressOptions } from "@/lib/cli/run-until-stopped";
import { type DataOptions, deskCommand, withDesk } from "@/lib/cli/with-desk";
import type { Address } from "@/lib/server/listen";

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

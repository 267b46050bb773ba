import type { Command } from "commander";
import { type DataOptions, deskCommand, requireInstallation, withDesk } from "@/lib/cli/with-desk";
import { verify } from "@/lib/verify/verify";

export function verifyCommand(): Command {
  return deskCommand("verify", "recompute every balance, the audit chain and the sandbox ledger").action(
    async (options: DataOptions) => {
      requireInstallation(options);
      const { payments, refunds, auditEvents, differences } = await withDesk(options, (desk) =>
        verify(desk.db),
      );
      for (const difference of differences) console.log(difference);
      const checked = `Checked ${payments} payments, ${refunds} refunds and ${auditEvents} audit events`;
      console.log(`${checked}. Differences: ${differences.length}.`);
      if (differences.length > 0) process.exitCode = 1;
    },
  );
}

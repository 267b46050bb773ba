import type { Command } from "commander";
import { type DataOptions, deskCommand, requireInstallation, settingsOf } from "@/lib/cli/with-desk";
import { withDatabase } from "@/lib/db/open-database";
import { requireNotMoved } from "@/lib/desk/check-place";
import { type Verification, verify } from "@/lib/verify/verify";

export function reportVerification({ payments, refunds, auditEvents, differences }: Verification): void {
  for (const difference of differences) console.log(difference);
  const checked = `Checked ${payments} payments, ${refunds} refunds and ${auditEvents} audit events`;
  console.log(`${checked}. Differences: ${differences.length}.`);
  if (differences.length > 0) process.exitCode = 1;
}

export function verifyCommand(): Command {
  return deskCommand("verify", "check balances, daily totals, the audit chain and sandbox refunds").action(
    async (options: DataOptions) => {
      requireInstallation(options);
      await requireNotMoved(settingsOf(options));
      reportVerification(await withDatabase(settingsOf(options), verify));
    },
  );
}

import type { Command } from "commander";
import { withDatabase } from "@/lib/db/open/open-database";
import {
  type DataOptions,
  deskCommand,
  requireInstallation,
  settingsOf,
} from "@/lib/entry/cli/shared/with-desk";
import { type Verification, verify } from "@/lib/features/verify/verify";
import { requireNotMoved } from "@/lib/platform/context/check-place";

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

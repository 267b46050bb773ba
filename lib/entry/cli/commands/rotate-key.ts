import type { Command } from "commander";
import { systemClock } from "@/lib/base/calendar/clock";
import {
  type DataOptions,
  deskCommand,
  requireInstallation,
  settingsOf,
} from "@/lib/entry/cli/shared/with-desk";
import { rotateKey } from "@/lib/features/encryption-key/rotate-key";
import { secretsFile } from "@/lib/platform/context/secrets";

export function rotateKeyCommand(): Command {
  return deskCommand("rotate-key", "encrypt everything under a new key, while nothing else runs")
    .option("--key-file <file>", "with ENCRYPTION_KEY: the file of the new key, made if it does not exist")
    .action(async ({ keyFile, ...options }: DataOptions & { keyFile?: string }) => {
      requireInstallation(options);
      const settings = settingsOf(options);
      const { resealed, keptAs } = await rotateKey(settings, { keyFile, now: systemClock.now() });
      const file = keyFile ?? secretsFile(settings.DATA_DIR);
      console.log(
        resealed
          ? `Encrypted ${resealed.count} values under the new key in ${file}.`
          : `An earlier run has already put the data under the key in ${file}.`,
      );
      for (const [column, count] of Object.entries(resealed?.unreadable ?? {}))
        console.error(`The old key did not open ${count} of ${column} either. They are left as they were.`);
      if (keyFile)
        console.log("Set ENCRYPTION_KEY to that file's content on every node before you start it.");
      else if (settings.DATABASE_URL) console.log("Copy that file to every other node before you start it.");
      console.log("Keep a copy of the new key apart from the backups, and take a new backup.");
      console.log(
        `Earlier backups need the old key, so keep ${keptAs ?? "its value"} for as long as you keep them.`,
      );
    });
}

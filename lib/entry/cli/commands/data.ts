import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Command } from "commander";
import { systemClock } from "@/lib/base/calendar/clock";
import { writeBackupFile } from "@/lib/db/open/backup-file";
import {
  type DataOptions,
  deskCommand,
  requireInstallation,
  settingsOf,
} from "@/lib/entry/cli/shared/with-desk";
import { moveToPostgres } from "@/lib/features/backup/move-to-postgres";
import { restoreBackup, type RestoreOptions } from "@/lib/features/backup/restore-backup";
import { findKeyProblem, requireNotMoved } from "@/lib/platform/context/check-place";
import { adoptNextSecrets } from "@/lib/platform/context/key-files";
import { secretsFile } from "@/lib/platform/context/secrets";
import { reportVerification } from "./verify";

export function backupCommand(): Command {
  return deskCommand("backup", "write a consistent copy of the database, also while the server runs")
    .argument("<file>")
    .action(async (file: string, options: DataOptions) => {
      requireInstallation(options);
      if (existsSync(file)) throw new Error(`${file} already exists. A backup never replaces a file.`);
      if (!existsSync(dirname(file))) throw new Error(`There is no folder ${dirname(file)}.`);
      const settings = settingsOf(options);
      const marks = await requireNotMoved(settings);
      if (!marks) throw new Error("This database holds no installation, so there is nothing to back up.");
      // Without its key the data is still worth saving, and a backup is the first step to a new key.
      await writeBackupFile(settings, file);
      console.log(`Wrote ${file}.`);
      adoptNextSecrets(settings, marks);
      const problem = findKeyProblem(settings, marks);
      if (problem) {
        console.error(problem.message);
        // A machine that only takes PostgreSQL's backups need not hold the key.
        if (!(problem.isMissing && settings.DATABASE_URL)) process.exitCode = 1;
        return;
      }
      const key = settings.ENCRYPTION_KEY ? "the value of ENCRYPTION_KEY" : secretsFile(settings.DATA_DIR);
      console.log(
        `The encryption key is not in it. Keep a copy of ${key} apart from it: a restore needs both.`,
      );
    });
}

export function restoreCommand(): Command {
  return deskCommand("restore", "bring a backup back, with sending paused")
    .argument("<file>")
    .option("--secrets <file>", "the secrets.json that was kept for this backup")
    .option("--replace", "set the folder's SQLite database aside and take its place")
    .option("--new-key", "restore although the encryption key is lost")
    .action(async (file: string, options: DataOptions & Omit<RestoreOptions, "file" | "now">) => {
      const settings = settingsOf(options);
      const { replaced } = await restoreBackup(settings, {
        ...options,
        file,
        now: systemClock.now(),
      });
      if (replaced) console.log(`The earlier database is kept as ${replaced}.`);
      console.log(
        "Restored. Open refunds may have been paid since the backup, so sending is paused until an admin has checked them at /attention/restore.",
      );
      console.log(
        `Start it with the data folder ${settings.DATA_DIR}. Any other copy of this data is not paused: do not start one.`,
      );
    });
}

export function moveCommand(): Command {
  return deskCommand(
    "move-to-postgres",
    "copy a stopped SQLite installation into an empty PostgreSQL database",
  )
    .argument("<url>", "postgres://user:password@host/database")
    .action(async (url: string, options: DataOptions) => {
      if (!/^postgres(ql)?:\/\//.test(url)) throw new Error("The URL must start with postgres://.");
      const { DATA_DIR } = settingsOf(options);
      requireInstallation(options, { sqlite: true });
      reportVerification(await moveToPostgres(DATA_DIR, { url, now: systemClock.now() }));
      console.log(
        "Copied. Start with DATABASE_URL set and the same secrets. The SQLite file is no longer opened.",
      );
    });
}

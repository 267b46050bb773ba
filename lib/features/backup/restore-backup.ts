import { chmodSync, copyFileSync, existsSync, mkdirSync } from "node:fs";
import { restoreBackupFile } from "@/lib/db/open/backup-file";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import { readInstallation } from "@/lib/platform/context/installation";
import { oldSecretsFile } from "@/lib/platform/context/key-files";
import {
  keyCheckOf,
  loadSecrets,
  readSecretsFile,
  type Secrets,
  secretsFile,
} from "@/lib/platform/context/secrets";
import type { Settings } from "@/lib/platform/context/settings";
import { pauseAsCopy } from "./pause-as-copy";

export interface RestoreOptions {
  file: string;
  /** The kept secrets.json, for a data folder that has none. */
  secrets?: string;
  replace?: boolean;
  /** Go on with a key that cannot open the backup's encrypted values. */
  newKey?: boolean;
  now: Date;
}

/** The keys that the restored installation will run with, without generating any yet. */
function keysAtHand(settings: Settings, given?: string): Secrets | undefined {
  if (settings.ENCRYPTION_KEY || existsSync(secretsFile(settings.DATA_DIR))) {
    if (!given) return loadSecrets(settings);
    if (settings.ENCRYPTION_KEY) throw new Error("Give either ENCRYPTION_KEY or --secrets, not both.");
    if (keyCheckOf(loadSecrets(settings)) !== keyCheckOf(readSecretsFile(given))) {
      throw new Error("The data folder has another secrets.json. Move it away first.");
    }
  }
  return given ? readSecretsFile(given) : undefined;
}

export async function restoreBackup(
  settings: Settings,
  options: RestoreOptions,
): Promise<{ replaced: string | null }> {
  const { file, now } = options;
  const { DATA_DIR, DATABASE_URL } = settings;
  if (!existsSync(file)) throw new Error(`There is no file ${file}.`);
  if (!DATABASE_URL && existsSync(sqliteFileIn(DATA_DIR)) && !options.replace) {
    throw new Error(
      `${DATA_DIR} already holds a database. Add --replace to set it aside, or name an empty folder.`,
    );
  }
  mkdirSync(DATA_DIR, { recursive: true, mode: 0o700 });
  const keys = keysAtHand(settings, options.secrets);

  const restored = await restoreBackupFile(settings, {
    file,
    replacedSuffix: `replaced-${now.toISOString().replace(/\D/g, "")}`,
    async prepare(copy) {
      const needed = (await readInstallation(copy.read)).keyCheck ?? "";
      const fits = keys && keyCheckOf(keys) === needed;
      if (!fits && !options.newKey) {
        throw new Error(
          "The backup's encryption key is missing. Give its secrets.json with --secrets, or set ENCRYPTION_KEY. " +
            `A backup from before a rotate-key needs the old key, which that kept as ${oldSecretsFile("", needed)} unless it was in ENCRYPTION_KEY. ` +
            "If the key is lost, add --new-key: provider settings, partner credentials, webhook secrets and " +
            "authenticator apps must then be set up again, and attachments cannot be opened. Nothing was restored.",
        );
      }
      const keyCheck = keyCheckOf(keys ?? loadSecrets(settings));
      await copy.write((tx) => pauseAsCopy(tx, { now, why: "restored", keyCheck }));
    },
  });
  if (options.secrets && !existsSync(secretsFile(DATA_DIR))) {
    copyFileSync(options.secrets, secretsFile(DATA_DIR));
    chmodSync(secretsFile(DATA_DIR), 0o600);
  }
  return restored;
}

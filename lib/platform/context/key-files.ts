// The files of a change of key. The new key is on disk before the database takes it, and the old one is never removed.
import { chownSync, existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { syncFolder } from "@/lib/base/files/sync-to-disk";
import type { InstallationMarks } from "@/lib/db/open/read-marks";
import {
  createPrivateFile,
  createSecretsFile,
  keyCheckOf,
  randomToken,
  readSecretsFile,
  secretsFile,
} from "./secrets";
import type { Settings } from "./settings";

/** Names a key to people, and gives nothing of it away. */
export function keyIdOf(keyCheck: string): string {
  return keyCheck.slice(0, 8);
}

const nextSecretsFile = (dataDir: string): string => `${secretsFile(dataDir)}.next`;

export function oldSecretsFile(dataDir: string, keyCheck: string): string {
  return `${secretsFile(dataDir)}.old-${keyIdOf(keyCheck)}`;
}

/** The key that is to replace the one in secrets.json. A run that was cut short has left it there already. */
export function prepareNextSecrets(dataDir: string): string {
  const [file, next] = [secretsFile(dataDir), nextSecretsFile(dataDir)];
  createSecretsFile(next, { ...readSecretsFile(file), encryptionKey: randomToken() });
  // Or a run as root would leave a key that the service cannot read.
  const { uid, gid } = statSync(file);
  if (statSync(next).uid !== uid) chownSync(next, uid, gid);
  return readSecretsFile(next).encryptionKey;
}

/** If the database has taken the next key, makes that the one in secrets.json. Gives the file that keeps the old one. */
export function adoptNextSecrets(
  { DATA_DIR, ENCRYPTION_KEY }: Settings,
  { keyCheck }: Pick<InstallationMarks, "keyCheck">,
): string | null {
  const [file, next] = [secretsFile(DATA_DIR), nextSecretsFile(DATA_DIR)];
  if (ENCRYPTION_KEY || !existsSync(next)) return null;
  try {
    if (keyCheckOf(readSecretsFile(next)) !== keyCheck) return null;
    const old = readSecretsFile(file);
    const kept = oldSecretsFile(DATA_DIR, keyCheckOf(old));
    if (keyCheckOf(old) !== keyCheck) createSecretsFile(kept, old);
    renameSync(next, file);
    syncFolder(dirname(file));
    return kept;
  } catch (error) {
    // Another process that starts has just done the same.
    if (!existsSync(next)) return null;
    throw error;
  }
}

/** A file that holds a value for ENCRYPTION_KEY and nothing else. */
export function readKeyFile(file: string): string {
  const key = readFileSync(file, "utf8").trim();
  if (/^[0-9a-f]{64}$/i.test(key)) return key;
  throw new Error(
    `${file} must hold 64 hexadecimal digits and nothing else. Or name a file that does not exist yet.`,
  );
}

/** The key in the file, which is made if there is none. */
export function prepareKeyFile(file: string): string {
  createPrivateFile(file, `${randomToken()}\n`);
  return readKeyFile(file);
}

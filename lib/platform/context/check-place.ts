import { existsSync } from "node:fs";
import type { DatabaseLocation } from "@/lib/db/open/open-database";
import { type InstallationMarks, readMarks } from "@/lib/db/open/read-marks";
import { keyCheckOf, readSecretsFile, secretsFile } from "./secrets";
import type { Settings } from "./settings";

const IF_LOST =
  "If the key is lost for good, take a `backup` and `restore` it into an empty folder or database with --new-key. " +
  "Provider settings, partner credentials, webhook secrets and authenticator apps must then be set up again.";

export const WRONG_KEY =
  "ENCRYPTION_KEY is not the key of this database. Every node needs the same ENCRYPTION_KEY and SESSION_SECRET, " +
  `or the same secrets.json in its data folder. After \`rotate-key\`, that is the new key.\n${IF_LOST}`;

/** The marks of the installation, if there is one. Refuses the SQLite file that a move left behind. */
export async function requireNotMoved(location: DatabaseLocation): Promise<InstallationMarks | null> {
  const marks = await readMarks(location);
  if (!marks?.movedAt) return marks;
  throw new Error(
    `The installation in ${location.DATA_DIR} was moved to PostgreSQL on ${marks.movedAt.toISOString().slice(0, 10)}, ` +
      "so PostgreSQL already holds an installation and this SQLite file is out of date. Set DATABASE_URL. " +
      "To go back to SQLite, take a `backup` with DATABASE_URL set and `restore` it here with --replace.",
  );
}

/** Why the key at hand cannot open an existing installation. Generates none: a new key would be a wrong one. */
export function findKeyProblem(
  { DATA_DIR, ENCRYPTION_KEY }: Settings,
  { keyCheck }: InstallationMarks,
): { isMissing: boolean; message: string } | null {
  const file = secretsFile(DATA_DIR);
  if (!ENCRYPTION_KEY && !existsSync(file)) {
    const message =
      `${file} is missing, and this database was set up with the key in it. ` +
      `Put back your copy of the file, or set ENCRYPTION_KEY.\n${IF_LOST}`;
    return { isMissing: true, message };
  }
  const encryptionKey = ENCRYPTION_KEY ?? readSecretsFile(file).encryptionKey;
  return keyCheckOf({ encryptionKey }) === keyCheck ? null : { isMissing: false, message: WRONG_KEY };
}

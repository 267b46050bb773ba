import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import type { LongWrite } from "@/lib/db/long-write";
import { withDatabase, writeAlone } from "@/lib/db/open/open-database";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { findKeyProblem, requireNotMoved, WRONG_KEY } from "@/lib/platform/context/check-place";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import {
  adoptNextSecrets,
  keyIdOf,
  prepareKeyFile,
  prepareNextSecrets,
  readKeyFile,
} from "@/lib/platform/context/key-files";
import { loadLinkKey } from "@/lib/platform/context/link-key";
import { SEALED_COLUMNS } from "@/lib/platform/context/sealed-columns";
import {
  keyCheckOf,
  loadSecrets,
  seal,
  SEALED_PREFIX,
  SEALED_VALUE,
  type Secrets,
  unseal,
} from "@/lib/platform/context/secrets";
import type { Settings } from "@/lib/platform/context/settings";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";

interface Resealed {
  count: number;
  /** By column, the values that the old key does not open, as after a restore without its key. They stay as they are. */
  unreadable: Record<string, number>;
}

export interface Rotation {
  /** Null if an earlier run had done it. */
  resealed: Resealed | null;
  /** The file that keeps the old secrets.json. Null with ENCRYPTION_KEY. */
  keptAs: string | null;
}

const rotationEventSchema = z.object({ oldKeyId: z.string() });

function requireFittingKeyFile({ ENCRYPTION_KEY }: Settings, keyFile: string | undefined): void {
  if (ENCRYPTION_KEY && !keyFile)
    throw new Error("The key is in ENCRYPTION_KEY, so the new one needs a file. Name it with --key-file.");
  if (!ENCRYPTION_KEY && keyFile)
    throw new Error(
      "--key-file is for a key in ENCRYPTION_KEY, which is not set. Without it, secrets.json is renewed.",
    );
  if (keyFile && !existsSync(dirname(keyFile))) throw new Error(`There is no folder ${dirname(keyFile)}.`);
}

async function requireNeverRetired(reader: Reader, keyId: string): Promise<void> {
  const events = await reader.auditEvent.findMany({ where: { type: "installation.key_rotated" } });
  if (events.some(({ data }) => readStored("AuditEvent.data", rotationEventSchema, data).oldKeyId === keyId))
    throw new Error(
      "That is a key which this installation has given up. Name a new file. Nothing was changed.",
    );
}

async function resealAll(long: LongWrite, from: Secrets, to: Secrets): Promise<Resealed> {
  const resealed: Resealed = { count: 0, unreadable: {} };
  function reseal(column: string, value: string): string {
    let text: string;
    try {
      text = unseal(from, value);
    } catch {
      resealed.unreadable[column] = (resealed.unreadable[column] ?? 0) + 1;
      return value;
    }
    resealed.count += 1;
    return seal(to, text);
  }
  for (const column of SEALED_COLUMNS)
    await long.rewrite(column, SEALED_PREFIX, (text) =>
      text.replace(SEALED_VALUE, (value) => reseal(column, value)),
    );
  return resealed;
}

/**
 * Encrypts all that is sealed under a new key, in one transaction. Both keys are on disk before it commits, and the
 * database's `keyCheck` says which one holds, so the process may be killed at any point.
 */
export async function rotateKey(
  settings: Settings,
  { keyFile, now }: { keyFile?: string; now: Date },
): Promise<Rotation> {
  requireFittingKeyFile(settings, keyFile);
  const marks = await requireNotMoved(settings);
  if (!marks) throw new Error("This database holds no installation, so there is no key to change.");
  const keptAs = adoptNextSecrets(settings, marks);
  const isInKeyFile =
    keyFile && existsSync(keyFile) && keyCheckOf({ encryptionKey: readKeyFile(keyFile) }) === marks.keyCheck;
  if (keptAs || isInKeyFile) return { resealed: null, keptAs };

  const problem = findKeyProblem(settings, marks);
  if (problem) throw new Error(problem.message);
  const old = loadSecrets(settings);
  // An installation that has not run since release 0.1.0 has yet to store the key that signed its callback URLs.
  await withDatabase(settings, async (db) => loadLinkKey(db, old, await readInstallation(db.read)));

  const { resealed, keyCheck } = await writeAlone(settings, async (long) => {
    if ((await long.write(readInstallation)).keyCheck !== keyCheckOf(old)) throw new Error(WRONG_KEY);
    const encryptionKey = keyFile ? prepareKeyFile(keyFile) : prepareNextSecrets(settings.DATA_DIR);
    const keyCheck = keyCheckOf({ encryptionKey });
    const data = { oldKeyId: keyIdOf(keyCheckOf(old)), newKeyId: keyIdOf(keyCheck) };
    await long.write(async (tx) => {
      await requireNeverRetired(tx, data.newKeyId);
      await tx.installation.update({ where: { id: INSTALLATION_ID }, data: { keyCheck } });
      recordAudit(tx, { type: "installation.key_rotated", data, actor: COMMAND_LINE, at: now });
    });
    return { keyCheck, resealed: await resealAll(long, old, { ...old, encryptionKey }) };
  });
  return { resealed, keptAs: adoptNextSecrets(settings, { keyCheck }) };
}

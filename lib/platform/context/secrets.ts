import "server-only";
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { syncFolder } from "@/lib/base/files/sync-to-disk";
import { sha256 } from "@/lib/base/text/hash";
import type { Settings } from "./settings";

const secretsSchema = z.object({
  encryptionKey: z.string().regex(/^[0-9a-f]{64}$/i),
  sessionSecret: z.string().min(32),
});

export type Secrets = z.output<typeof secretsSchema>;

const IV_BYTES = 12;
const TAG_BYTES = 16;

export function secretsFile(dataDir: string): string {
  return join(dataDir, "secrets.json");
}

export function randomToken(bytes = 32): string {
  return randomBytes(bytes).toString("hex");
}

/** Makes the file whole and on disk, or not at all. One that exists is left as it is. */
export function createPrivateFile(file: string, text: string): void {
  if (existsSync(file)) return;
  const draft = `${file}.${randomToken(4)}`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  try {
    // A link never replaces a file, so of two processes that start together one wins and both read its keys.
    linkSync(draft, file);
  } catch (error) {
    if (!existsSync(file)) throw error;
  } finally {
    rmSync(draft);
  }
  syncFolder(dirname(file));
}

export function createSecretsFile(file: string, secrets: Secrets): void {
  createPrivateFile(file, `${JSON.stringify(secrets, null, 2)}\n`);
}

export function readSecretsFile(file: string): Secrets {
  const text = readFileSync(file, "utf8");
  try {
    return secretsSchema.parse(JSON.parse(text));
  } catch {
    // The parser's own message would quote the file.
    throw new Error(`${file} is damaged. Put back your copy of it.`);
  }
}

/** Takes each secret from the environment, or else from a file that the first start generates. */
export function loadSecrets({ DATA_DIR, ENCRYPTION_KEY, SESSION_SECRET }: Settings): Secrets {
  if (ENCRYPTION_KEY && SESSION_SECRET)
    return { encryptionKey: ENCRYPTION_KEY, sessionSecret: SESSION_SECRET };
  const file = secretsFile(DATA_DIR);
  createSecretsFile(file, { encryptionKey: randomToken(), sessionSecret: randomToken() });
  const stored = readSecretsFile(file);
  return {
    encryptionKey: ENCRYPTION_KEY ?? stored.encryptionKey,
    sessionSecret: SESSION_SECRET ?? stored.sessionSecret,
  };
}

/** Tells one key from another without giving either away. */
export function keyCheckOf({ encryptionKey }: Pick<Secrets, "encryptionKey">): string {
  return sha256(`key check ${encryptionKey.toLowerCase()}`);
}

/** Encrypts with AES-256-GCM, under a key of 64 hexadecimal digits. */
export function sealBytes(key: string, bytes: Uint8Array): Buffer<ArrayBuffer> {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv("aes-256-gcm", Buffer.from(key, "hex"), iv);
  const encrypted = [cipher.update(bytes), cipher.final()];
  return Buffer.concat([iv, cipher.getAuthTag(), ...encrypted]);
}

export function unsealBytes(key: string, sealed: Uint8Array): Buffer {
  const decipher = createDecipheriv("aes-256-gcm", Buffer.from(key, "hex"), sealed.subarray(0, IV_BYTES), {
    authTagLength: TAG_BYTES,
  });
  decipher.setAuthTag(sealed.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  return Buffer.concat([decipher.update(sealed.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);
}

export const SEALED_PREFIX = "v1.";
/** Finds what `seal` gives, also inside JSON. The IV and the tag alone take 38 characters. */
export const SEALED_VALUE = /v1\.[\w-]{38,}/g;

/** Encrypts text for the database. Its column must be in `SEALED_COLUMNS`. */
export function seal({ encryptionKey }: Secrets, text: string): string {
  return `${SEALED_PREFIX}${sealBytes(encryptionKey, Buffer.from(text)).toString("base64url")}`;
}

export function unseal({ encryptionKey }: Secrets, sealed: string): string {
  return unsealBytes(encryptionKey, Buffer.from(sealed.slice(SEALED_PREFIX.length), "base64url")).toString();
}

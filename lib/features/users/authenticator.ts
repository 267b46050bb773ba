import { randomInt } from "node:crypto";
import { TOTP } from "otpauth";
import { sha256 } from "@/lib/base/text/hash";
import type { Tx } from "@/lib/db/database";
import type { Authenticator } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { unseal } from "@/lib/platform/context/secrets";

const RECOVERY_CODE_COUNT = 10;
/** No letter that looks like a digit. Sixteen of these are 79 bits, so a fast hash is enough. */
const RECOVERY_ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz";

/** SHA-1, six digits and 30 seconds: the only settings that every authenticator app knows. */
export function totpOf(secret: string, email = ""): TOTP {
  return new TOTP({ issuer: "Refund Desk", label: email, secret });
}

/** Accepts the app's code of now or of one step either side, once. */
export async function acceptAppCode(
  desk: Desk,
  tx: Tx,
  { authenticator, code }: { authenticator: Authenticator; code: string },
): Promise<boolean> {
  const token = code.replace(/\s/g, "");
  if (!/^\d{6}$/.test(token)) return false;
  const totp = totpOf(unseal(desk.secrets, authenticator.secret));
  const timestamp = desk.clock.now().getTime();
  const drift = totp.validate({ token, timestamp, window: 1 });
  if (drift === null) return false;
  const step = totp.counter({ timestamp }) + drift;
  const { count } = await tx.authenticator.updateMany({
    where: { userId: authenticator.userId, lastStep: { lt: step } },
    data: { lastStep: step },
  });
  return count === 1;
}

export function hashRecoveryCode(code: string): string {
  return sha256(code.toLowerCase().replace(/[\s-]/g, ""));
}

function randomRecoveryCode(): string {
  const group = (): string =>
    Array.from({ length: 4 }, () => RECOVERY_ALPHABET[randomInt(RECOVERY_ALPHABET.length)]).join("");
  return Array.from({ length: 4 }, group).join("-");
}

export async function replaceRecoveryCodes(tx: Tx, userId: string): Promise<string[]> {
  const codes = Array.from({ length: RECOVERY_CODE_COUNT }, randomRecoveryCode);
  await tx.recoveryCode.deleteMany({ where: { userId } });
  await tx.recoveryCode.createMany({
    data: codes.map((code) => ({ userId, codeHash: hashRecoveryCode(code) })),
  });
  return codes;
}

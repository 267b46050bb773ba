import { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import { auditFailure } from "./audit-failure";
import { isPassword } from "./password";
import { MAX_PASSWORD_LENGTH } from "./password-limits";
import { startSession } from "./sessions";
import { uncountSignInTry, countSignInTry, throttleKey } from "./throttle";
import { emailSchema, lockUsers } from "./users";

/** Wrong passwords per window. One address alone cannot lock a colleague out. */
export const PASSWORD_TRIES = { accountFromAddress: 10, account: 50, address: 100 };

const credentialsSchema = z.object({ email: emailSchema, password: z.string().max(MAX_PASSWORD_LENGTH) });

function wrongCredentials(): AppError {
  return new AppError("unauthenticated", "The e-mail address or the password is wrong.");
}

/** Returns the new session's id. Unknown, deactivated and wrong all get the same answer after the same work. */
export async function signInWithPassword(
  desk: Desk,
  { address, ...credentials }: { email: unknown; password: unknown; address: string },
): Promise<string> {
  const parsed = credentialsSchema.safeParse(credentials);
  if (!parsed.success) throw wrongCredentials();
  const { email, password } = parsed.data;

  const [accountKey, addressKey] = [throttleKey(desk, email), throttleKey(desk, address)];
  const limits = [
    { key: `${accountKey}.${addressKey}`, tries: PASSWORD_TRIES.accountFromAddress },
    { key: accountKey, tries: PASSWORD_TRIES.account },
    { key: addressKey, tries: PASSWORD_TRIES.address },
  ];
  await countSignInTry(desk, limits);
  const found = await desk.db.read.user.findUnique({ where: { email } });
  if (!(await isPassword(password, found?.passwordHash)) || !found || found.deactivatedAt) {
    await auditFailure(desk, { user: found, step: "password", address, limits });
    throw wrongCredentials();
  }

  return desk.db.write(async (tx) => {
    await lockUsers(tx);
    // The password may have been changed while it was being checked.
    const user = await tx.user.findFirst({
      where: { id: found.id, passwordHash: found.passwordHash, deactivatedAt: null },
    });
    if (!user) throw wrongCredentials();
    await uncountSignInTry(tx, limits);
    return startSession(tx, { user, method: "password", now: desk.clock.now() });
  });
}

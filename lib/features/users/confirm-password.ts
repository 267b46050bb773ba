import { invalidField } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { auditFailure } from "./audit-failure";
import { isPassword } from "./password";
import { MAX_PASSWORD_LENGTH } from "./password-limits";
import { uncountSignInTry, countSignInTry, throttleKey } from "./throttle";

const CONFIRMATION_TRIES = 10;

/**
 * Makes sure that it is the user, not someone at their unlocked screen, who changes how they sign in. A user of
 * single sign-on has no password to give.
 */
export async function confirmPassword(
  desk: Desk,
  { actor, currentPassword }: { actor: UserActor; currentPassword: string },
): Promise<void> {
  const { passwordHash } = await desk.db.read.user.findUniqueOrThrow({ where: { id: actor.id } });
  if (!passwordHash) return;
  const limits = [{ key: throttleKey(desk, `password ${actor.id}`), tries: CONFIRMATION_TRIES }];
  await countSignInTry(desk, limits);
  if (currentPassword.length > MAX_PASSWORD_LENGTH || !(await isPassword(currentPassword, passwordHash))) {
    await auditFailure(desk, { user: actor, step: "confirmation", limits });
    throw invalidField("currentPassword", "This is not your password");
  }
  await desk.db.write((tx) => uncountSignInTry(tx, limits));
}

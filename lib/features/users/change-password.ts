import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { confirmPassword } from "./confirm-password";
import { hashPassword, passwordSchema } from "./password";
import { lockUser, subjectOf } from "./users";

interface PasswordChange {
  actor: UserActor;
  /** The session that stays signed in. Every other ends. */
  sessionId: string;
  currentPassword: string;
  password: string;
}

export async function changePassword(
  desk: Desk,
  { actor, sessionId, ...input }: PasswordChange,
): Promise<void> {
  const { password } = parseInput(z.object({ password: passwordSchema }), input);
  await confirmPassword(desk, { actor, currentPassword: input.currentPassword });
  const passwordHash = await hashPassword(password);
  await desk.db.write(async (tx) => {
    const user = await lockUser(tx, actor.id);
    // A password would go on working after the identity provider had shut its user out.
    if (!user.passwordHash) throw new AppError("forbidden", "Only an admin can give you a first password.");
    if (!(await tx.session.findUnique({ where: { id: sessionId } })))
      throw new AppError("unauthenticated", "Sign in first.");
    await tx.user.update({ where: { id: user.id }, data: { passwordHash } });
    await tx.session.deleteMany({ where: { userId: user.id, id: { not: sessionId } } });
    await tx.accessLink.deleteMany({ where: { userId: user.id } });
    recordAudit(tx, { type: "user.password_set", actor, at: desk.clock.now(), data: subjectOf(user) });
  });
}

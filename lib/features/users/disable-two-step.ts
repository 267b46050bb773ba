import { AppError } from "@/lib/base/errors/app-error";
import type { Tx } from "@/lib/db/database";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { mustUseTwoStep } from "./read-session";
import { lockUser, subjectOf } from "./users";
import { type SecondStep, withSecondStep } from "./with-second-step";

async function removeAuthenticator(
  desk: Desk,
  tx: Tx,
  { actor, userId }: { actor: Actor; userId: string },
): Promise<void> {
  const user = await lockUser(tx, userId);
  const { count } = await tx.authenticator.deleteMany({ where: { userId, confirmedAt: { not: null } } });
  if (count === 0) return;
  await tx.recoveryCode.deleteMany({ where: { userId } });
  await tx.session.updateMany({ where: { userId }, data: { twoStepPassed: false } });
  recordAudit(tx, { type: "user.two_step_disabled", actor, at: desk.clock.now(), data: subjectOf(user) });
}

/** A user turns their own two-step sign-in off. */
export function disableTwoStep(desk: Desk, step: SecondStep): Promise<void> {
  const { actor } = step;
  return withSecondStep(desk, step, async (tx) => {
    if (await mustUseTwoStep(tx, actor.role))
      throw new AppError("forbidden", "Your role must use two-step sign-in.");
    await removeAuthenticator(desk, tx, { actor, userId: actor.id });
  });
}

/** An admin turns it off for someone who has lost their phone, which also signs that phone out. */
export async function resetTwoStep(desk: Desk, target: { actor: Actor; userId: string }): Promise<void> {
  requirePermission(target.actor, "user.manage");
  if (target.actor.id === target.userId) {
    throw new AppError("forbidden", "Change your own two-step sign-in on your account page.");
  }
  await desk.db.write(async (tx) => {
    await removeAuthenticator(desk, tx, target);
    await tx.session.deleteMany({ where: { userId: target.userId } });
  });
}

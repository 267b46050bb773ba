import { invalidField } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { acceptAppCode, replaceRecoveryCodes } from "./authenticator";
import { lockUser, subjectOf } from "./users";

/** Turns two-step sign-in on once the app shows the right code, and returns the recovery codes. */
export function enableTwoStep(
  desk: Desk,
  { actor, sessionId, code }: { actor: UserActor; sessionId: string; code: string },
): Promise<string[]> {
  return desk.db.write(async (tx) => {
    const now = desk.clock.now();
    const { id: userId } = await lockUser(tx, actor.id);
    const authenticator = await tx.authenticator.findFirst({ where: { userId, confirmedAt: null } });
    if (!authenticator || !(await acceptAppCode(desk, tx, { authenticator, code }))) {
      throw invalidField("code", "This code is wrong or has been used");
    }
    await tx.authenticator.update({ where: { userId }, data: { confirmedAt: now } });
    await tx.session.deleteMany({ where: { userId, id: { not: sessionId } } });
    await tx.session.updateMany({ where: { userId, id: sessionId }, data: { twoStepPassed: true } });
    recordAudit(tx, { type: "user.two_step_enabled", actor, at: now, data: subjectOf(actor) });
    return replaceRecoveryCodes(tx, userId);
  });
}

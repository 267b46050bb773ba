import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { lockUser, releaseAdmin, subjectOf } from "./users";

/** Users are deactivated, never deleted, because their requests and approvals keep their names. */
export async function setUserActive(
  desk: Desk,
  { actor, userId, active }: { actor: Actor; userId: string; active: boolean },
): Promise<void> {
  requirePermission(actor, "user.manage");
  await desk.db.write(async (tx) => {
    const now = desk.clock.now();
    const user = await lockUser(tx, userId);
    if (active === (user.deactivatedAt === null)) return;
    await releaseAdmin(tx, user);
    await tx.session.deleteMany({ where: { userId } });
    await tx.accessLink.deleteMany({ where: { userId } });
    await tx.user.update({ where: { id: userId }, data: { deactivatedAt: active ? null : now } });
    recordAudit(tx, {
      type: active ? "user.reactivated" : "user.deactivated",
      actor,
      at: now,
      data: subjectOf(user),
    });
  });
}

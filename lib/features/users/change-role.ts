import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { Role } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { ROLES } from "@/lib/platform/permissions/roles";
import { lockUser, releaseAdmin, subjectOf } from "./users";

export async function changeRole(
  desk: Desk,
  { actor, userId, ...input }: { actor: Actor; userId: string; role: Role },
): Promise<void> {
  requirePermission(actor, "user.manage");
  const { role } = parseInput(z.object({ role: z.enum(ROLES) }), input);
  await desk.db.write(async (tx) => {
    const user = await lockUser(tx, userId);
    if (user.role === role) return;
    await releaseAdmin(tx, user);
    await tx.user.update({ where: { id: user.id }, data: { role } });
    const data = { ...subjectOf(user), from: user.role, to: role };
    recordAudit(tx, { type: "user.role_changed", actor, at: desk.clock.now(), data });
  });
}

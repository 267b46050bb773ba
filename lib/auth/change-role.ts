import { z } from "zod";
import { recordAudit } from "@/lib/audit/record-audit";
import type { Role } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";
import { parseOrRefuse } from "@/lib/refusal/refusal";
import type { Actor } from "./actor";
import { requirePermission } from "./permissions";
import { ROLES } from "./roles";
import { lockUser, releaseAdmin, subjectOf } from "./users";

export async function changeRole(
  desk: Desk,
  { actor, userId, ...input }: { actor: Actor; userId: string; role: Role },
): Promise<void> {
  requirePermission(actor, "user.manage");
  const { role } = parseOrRefuse(z.object({ role: z.enum(ROLES) }), input);
  await desk.db.write(async (tx) => {
    const user = await lockUser(tx, userId);
    if (user.role === role) return;
    await releaseAdmin(tx, user);
    await tx.user.update({ where: { id: user.id }, data: { role } });
    const data = { ...subjectOf(user), from: user.role, to: role };
    recordAudit(tx, { type: "user.role_changed", actor, at: desk.clock.now(), data });
  });
}

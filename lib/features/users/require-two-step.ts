import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

/** While it is required, finance and admin users without an authenticator can do nothing but set one up. */
export async function requireTwoStep(
  desk: Desk,
  { actor, required }: { actor: Actor; required: boolean },
): Promise<void> {
  requirePermission(actor, "user.manage");
  await desk.db.write(async (tx) => {
    const { count } = await tx.installation.updateMany({
      where: { id: INSTALLATION_ID, twoStepRequired: !required },
      data: { twoStepRequired: required },
    });
    if (count > 0)
      recordAudit(tx, { type: "access.two_step_required", actor, at: desk.clock.now(), data: { required } });
  });
}

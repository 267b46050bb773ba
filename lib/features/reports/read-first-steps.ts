import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

/** Which of the steps from an empty installation to its first live refund are done. */
export type FirstSteps = Record<"account" | "partner" | "payments" | "team", boolean>;

/** Null in the demo, and once every step is done. */
export async function readFirstSteps(
  { db, kind }: Desk,
  { actor }: { actor: UserActor },
): Promise<FirstSteps | null> {
  requirePermission(actor, "settings.manage");
  if (kind === "demo") return null;
  const live = await db.read.partner.findMany({ where: { sandbox: false }, select: { id: true } });
  const ofLive = {
    where: { partnerId: { in: live.map(({ id }) => id) }, retiredAt: null },
    select: { id: true },
  };
  const steps = {
    account: (await db.read.providerAccount.count({ where: { test: false } })) > 0,
    partner: live.length > 0,
    payments: (await db.read.payment.findFirst(ofLive)) !== null,
    // Nobody approves their own request.
    team: (await db.read.user.count({ where: { deactivatedAt: null, role: { not: "viewer" } } })) > 1,
  };
  return Object.values(steps).every(Boolean) ? null : steps;
}

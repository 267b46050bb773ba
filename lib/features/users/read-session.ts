import { addMs, HOUR_MS } from "@/lib/base/calendar/clock";
import type { Reader } from "@/lib/db/database";
import type { Role } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { type UserActor, userActor } from "@/lib/platform/permissions/actor";

export interface OpenSession {
  id: string;
  actor: UserActor;
  /** Only "signed_in" opens anything. The other stages are the second step, and setting it up. */
  stage: "code_needed" | "set_up_needed" | "signed_in";
}

export async function mustUseTwoStep(reader: Reader, role: Role): Promise<boolean> {
  return (role === "finance" || role === "admin") && (await readInstallation(reader)).twoStepRequired;
}

export async function readSession({ db, clock }: Desk, id: string): Promise<OpenSession | null> {
  const session = await db.read.session.findUnique({ where: { id }, include: { user: true } });
  if (!session || session.expiresAt <= clock.now() || session.user.deactivatedAt) return null;
  // One that began before the clock went back would last that much longer.
  if (session.createdAt > addMs(clock.now(), HOUR_MS)) return null;
  const actor = userActor(session.user);
  if (session.twoStepPassed) return { id, actor, stage: "signed_in" };
  const authenticator = await db.read.authenticator.findUnique({ where: { userId: actor.id } });
  if (authenticator?.confirmedAt) return { id, actor, stage: "code_needed" };
  return { id, actor, stage: (await mustUseTwoStep(db.read, actor.role)) ? "set_up_needed" : "signed_in" };
}

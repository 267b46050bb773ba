import { addMs, HOUR_MS } from "@/lib/base/calendar/clock";
import type { Tx } from "@/lib/db/database";
import type { User } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { randomToken } from "@/lib/platform/context/secrets";
import { userActor } from "@/lib/platform/permissions/actor";
import { subjectOf } from "./users";

export const SESSION_LIFE_MS = 12 * HOUR_MS;

/** Opens a session for a user who has proved who they are, and returns its id. */
export async function startSession(
  tx: Tx,
  { user, method, now }: { user: User; method: "password" | "oidc" | "demo"; now: Date },
): Promise<string> {
  const id = randomToken();
  await tx.session.deleteMany({ where: { userId: user.id, expiresAt: { lte: now } } });
  await tx.session.create({
    data: {
      id,
      userId: user.id,
      // A demo's one-click sign-in would lock everyone out once a visitor had tried two-step sign-in.
      twoStepPassed: method === "demo",
      createdAt: now,
      expiresAt: addMs(now, SESSION_LIFE_MS),
    },
  });
  await tx.user.update({ where: { id: user.id }, data: { lastSignInAt: now } });
  const data = { ...subjectOf(user), method };
  recordAudit(tx, { type: "user.signed_in", actor: userActor(user), at: now, data });
  return id;
}

export async function endSession(desk: Desk, id: string): Promise<void> {
  await desk.db.write((tx) => tx.session.deleteMany({ where: { id } }));
}

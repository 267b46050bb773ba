import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import { demoEmail, ROLES } from "@/lib/platform/permissions/roles";
import { startSession } from "./sessions";

/** Signs in as a role's sample user, with no password. Whether a database is a demo is fixed when it is made. */
export async function signInToDemo(desk: Desk, wish: { role: unknown }): Promise<string> {
  const role = ROLES.find((name) => name === wish.role);
  const refusal = new AppError("unauthenticated", "There is no such sample user.");
  if (desk.kind !== "demo" || !role) throw refusal;
  return desk.db.write(async (tx) => {
    const user = await tx.user.findFirst({ where: { email: demoEmail(role), deactivatedAt: null } });
    if (!user) throw refusal;
    return startSession(tx, { user, method: "demo", now: desk.clock.now() });
  });
}

import { encode } from "next-auth/jwt";
import { sessionCookie } from "@/lib/entry/dashboard/session-cookie";
import type { Desk } from "@/lib/platform/context/desk";
import { randomToken } from "@/lib/platform/context/secrets";
import type { UserActor } from "@/lib/platform/permissions/actor";

/** The cookie of a session that outlasts any move of the test's clock. e2e/sign-in.spec.ts covers the real way in. */
export async function sessionCookieFor(
  desk: Desk,
  user: Pick<UserActor, "id">,
): Promise<{ name: string; value: string }> {
  const id = randomToken();
  const data = {
    id,
    userId: user.id,
    twoStepPassed: false,
    createdAt: desk.clock.now(),
    expiresAt: new Date("2100-01-01"),
  };
  await desk.db.write((tx) => tx.session.create({ data }));
  const value = await encode({ token: { sub: id }, secret: desk.secrets.sessionSecret });
  return { name: sessionCookie(desk).name, value };
}

import { encode } from "next-auth/jwt";
import type { UserActor } from "@/lib/auth/actor";
import { sessionCookie } from "@/lib/dashboard/session-cookie";
import type { Desk } from "@/lib/desk/desk";
import { randomToken } from "@/lib/desk/secrets";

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

import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { User } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { COMMAND_LINE, userActor } from "@/lib/platform/permissions/actor";
import { findOpenLink } from "./access-links";
import { insertUser, newUserSchema } from "./create-user";
import { hashPassword, passwordSchema } from "./password";
import { forgetTries, throttleKey } from "./throttle";
import { lockUsers, subjectOf } from "./users";

const firstAdminSchema = newUserSchema.omit({ role: true });

interface Redemption {
  token: string;
  password: string;
  /** Only the first admin gives these. */
  email?: string;
  name?: string;
}

/** Sets the password of a link's user and signs them out everywhere. Two-step sign-in stays as it is. */
export async function redeemLink(desk: Desk, { token, ...input }: Redemption): Promise<User> {
  // Checked first, so that a stranger cannot make the server hash passwords.
  const link = await findOpenLink(desk.db.read, { token, now: desk.clock.now() });
  const schema = link.user ? z.object({}) : firstAdminSchema;
  const { password } = parseInput(z.object({ ...schema.shape, password: passwordSchema }), input);
  const passwordHash = await hashPassword(password);

  return desk.db.write(async (tx) => {
    const now = desk.clock.now();
    await lockUsers(tx);
    const { user } = await findOpenLink(tx, { token, now });
    await tx.accessLink.deleteMany({ where: { userId: user?.id ?? null } });
    if (!user) {
      const admin = parseInput(firstAdminSchema, input);
      return insertUser(tx, { ...admin, role: "admin", passwordHash, actor: COMMAND_LINE, now });
    }
    await tx.session.deleteMany({ where: { userId: user.id } });
    await forgetTries(tx, throttleKey(desk, user.email));
    recordAudit(tx, { type: "user.password_set", actor: userActor(user), at: now, data: subjectOf(user) });
    return tx.user.update({ where: { id: user.id }, data: { passwordHash, oidcIdentity: null } });
  });
}

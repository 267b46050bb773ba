import { parseInput } from "@/lib/base/errors/app-error";
import type { User } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type IssuedLink, replaceLink } from "./access-links";
import { insertUser, type NewUser, newUserSchema } from "./create-user";

/** Creates a user, and the link with which they choose a password. */
export async function inviteUser(
  desk: Desk,
  { actor, ...input }: NewUser,
): Promise<{ user: User; link: IssuedLink }> {
  requirePermission(actor, "user.manage");
  const fields = parseInput(newUserSchema, input);
  return desk.db.write(async (tx) => {
    const now = desk.clock.now();
    const user = await insertUser(tx, { ...fields, actor, passwordHash: null, now });
    return { user, link: await replaceLink(tx, { actor, user, now }) };
  });
}

import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type IssuedLink, replaceLink } from "./access-links";
import { lockUser } from "./users";

/** A link with which a user chooses a new password. The old one works until then. */
export async function issuePasswordLink(
  desk: Desk,
  { actor, userId }: { actor: Actor; userId: string },
): Promise<IssuedLink> {
  requirePermission(actor, "user.manage");
  return desk.db.write(async (tx) => {
    const user = await lockUser(tx, userId);
    if (user.deactivatedAt) throw new AppError("changed_meanwhile", "This user is deactivated.");
    return replaceLink(tx, { actor, user, now: desk.clock.now() });
  });
}

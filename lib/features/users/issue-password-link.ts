import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type IssuedLink, replaceLink } from "./access-links";
import { lockUser } from "./users";

/** A link with which a user chooses a new password. The old one works until then. */
export async function issuePasswordLink(
  desk: Desk,
  { actor, userId, byMail }: { actor: Actor; userId: string; byMail?: boolean },
): Promise<IssuedLink> {
  requirePermission(actor, "user.manage");
  return runWrite(desk, actor, async (ctx) => {
    const user = await lockUser(ctx.tx, userId);
    if (user.deactivatedAt) throw new AppError("changed_meanwhile", "This user is deactivated.");
    return replaceLink(ctx, { user, byMail });
  });
}

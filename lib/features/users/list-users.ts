import type { Role } from "@/lib/db/models";
import { type Page, toPage } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const PAGE_SIZE = 200;

export interface UserSummary {
  id: string;
  email: string;
  name: string;
  role: Role;
  status: "active" | "invited" | "invitation_expired" | "deactivated";
  twoStep: boolean;
  lastSignInAt: Date | null;
}

export async function listUsers(
  desk: Desk,
  { actor, cursor }: { actor: Actor; cursor?: string | null },
): Promise<Page<UserSummary>> {
  requirePermission(actor, "user.manage");
  const users = await desk.db.read.user.findMany({
    where: cursor ? { email: { gt: cursor } } : {},
    include: { authenticator: true, accessLinks: { where: { expiresAt: { gt: desk.clock.now() } } } },
    orderBy: { email: "asc" },
    take: PAGE_SIZE + 1,
  });
  const summaries = users.map((user): UserSummary => {
    const { id, email, name, role, lastSignInAt } = user;
    const canEnter = user.passwordHash ?? lastSignInAt ?? desk.kind === "demo";
    const isInvited = user.accessLinks.some(({ purpose }) => purpose === "invitation");
    const status = user.deactivatedAt
      ? "deactivated"
      : isInvited
        ? "invited"
        : canEnter
          ? "active"
          : "invitation_expired";
    return { id, email, name, role, status, twoStep: Boolean(user.authenticator?.confirmedAt), lastSignInAt };
  });
  return toPage(summaries, PAGE_SIZE, ({ email }) => email);
}

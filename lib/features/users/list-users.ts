import type { Reader } from "@/lib/db/database";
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
  /** The mail server refused their address, and has taken no later message for it. */
  isUnreachable: boolean;
  twoStep: boolean;
  lastSignInAt: Date | null;
}

async function isUnreachable(reader: Reader, userId: string): Promise<boolean> {
  const last = await reader.mailMessage.findFirst({
    where: { userId, status: { in: ["sent", "refused"] } },
    select: { status: true },
    orderBy: { seq: "desc" },
  });
  return last?.status === "refused";
}

async function findUnreachable(reader: Reader, userIds: string[]): Promise<Set<string>> {
  const where = { status: "refused" as const, userId: { in: userIds } };
  const refused = await reader.mailMessage.findMany({ where, select: { userId: true } });
  const found = new Set<string>();
  for (const id of new Set(refused.map(({ userId }) => userId)))
    if (id && (await isUnreachable(reader, id))) found.add(id);
  return found;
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
  const activeIds = users.filter(({ deactivatedAt }) => !deactivatedAt).map(({ id }) => id);
  const unreachable = await findUnreachable(desk.db.read, activeIds);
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
    const twoStep = Boolean(user.authenticator?.confirmedAt);
    return { id, email, name, role, status, isUnreachable: unreachable.has(id), twoStep, lastSignInAt };
  });
  return toPage(summaries, PAGE_SIZE, ({ email }) => email);
}

import { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import type { Tx } from "@/lib/db/database";
import type { User } from "@/lib/db/models";

const MAX_EMAIL_LENGTH = 254;

export const emailSchema = z.string().trim().toLowerCase().max(MAX_EMAIL_LENGTH).pipe(z.email());

/** Guards users and all that lets them in. These writes are rare, so one lock serves. */
export async function lockUsers(tx: Tx): Promise<void> {
  await tx.lock({ name: "users" });
}

export async function lockUser(tx: Tx, id: string): Promise<User> {
  await lockUsers(tx);
  const user = z.uuid().safeParse(id).success ? await tx.user.findUnique({ where: { id } }) : null;
  if (!user) throw new AppError("not_found", "There is no such user.");
  return user;
}

/** How an audit event names a user. */
export function subjectOf({ id, name }: Pick<User, "id" | "name">): { userId: string; name: string } {
  return { userId: id, name };
}

/** Call before a user stops being an admin. One who was invited and never came does not count as another. */
export async function releaseAdmin(tx: Tx, user: User): Promise<void> {
  if (user.role !== "admin" || user.deactivatedAt) return;
  const others = await tx.user.count({
    where: {
      role: "admin",
      deactivatedAt: null,
      id: { not: user.id },
      OR: [{ passwordHash: { not: null } }, { lastSignInAt: { not: null } }],
    },
  });
  if (others === 0) throw new AppError("last_admin", "The last admin must stay an admin.");
  await tx.accessLink.deleteMany({ where: { issuedById: user.id } });
}

import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import { maskedLine } from "@/lib/base/text/schemas";
import type { Tx } from "@/lib/db/database";
import type { Role, User } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { ROLES } from "@/lib/platform/permissions/roles";
import { hashPassword, passwordSchema } from "./password";
import { emailSchema, lockUsers, subjectOf } from "./users";

export const newUserSchema = z.object({
  email: emailSchema,
  name: maskedLine(100),
  role: z.enum(ROLES),
});

export interface NewUser {
  actor: Actor;
  email: string;
  name: string;
  role: Role;
}

export async function insertUser(
  tx: Tx,
  {
    actor,
    now,
    ...fields
  }: NewUser & Partial<Pick<User, "language" | "hasLanguage">> & { passwordHash: string | null; now: Date },
): Promise<User> {
  await lockUsers(tx);
  if (await tx.user.findUnique({ where: { email: fields.email } })) {
    const message = "A user with this e-mail address already exists";
    throw new AppError("name_taken", `${message}.`, { errors: [{ field: "email", message }] });
  }
  const user = await tx.user.create({ data: { ...fields, id: newId(), createdAt: now } });
  recordAudit(tx, {
    type: "user.created",
    actor,
    at: now,
    data: { ...subjectOf(user), role: user.role },
  });
  return user;
}

/** Without a password, the user gets in by a link or by single sign-on. */
export async function createUser(
  desk: Desk,
  { actor, ...input }: NewUser & { password?: string },
): Promise<User> {
  requirePermission(actor, "user.manage");
  const { password, ...fields } = parseInput(
    newUserSchema.extend({ password: passwordSchema.optional() }),
    input,
  );
  const passwordHash = password === undefined ? null : await hashPassword(password);
  return desk.db.write((tx) => insertUser(tx, { ...fields, actor, passwordHash, now: desk.clock.now() }));
}

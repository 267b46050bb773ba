import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { AppError } from "@/lib/base/errors/app-error";
import { sha256 } from "@/lib/base/text/hash";
import type { Reader, Tx } from "@/lib/db/database";
import type { LinkPurpose, User } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { randomToken } from "@/lib/platform/context/secrets";
import type { Actor } from "@/lib/platform/permissions/actor";
import { subjectOf } from "./users";

const LINK_LIFE_MS: Record<LinkPurpose, number> = {
  first_admin: DAY_MS,
  invitation: 7 * DAY_MS,
  password_reset: DAY_MS,
};

export interface IssuedLink {
  /** To put after the public URL. The token is in the fragment, which browsers send to no server or log. */
  path: string;
  expiresAt: Date;
}

export async function insertLink(
  tx: Tx,
  { now, ...link }: { purpose: LinkPurpose; userId?: string; issuedById?: string | null; now: Date },
): Promise<IssuedLink> {
  const token = randomToken(24);
  const expiresAt = addMs(now, LINK_LIFE_MS[link.purpose]);
  await tx.accessLink.deleteMany({ where: { expiresAt: { lte: now } } });
  await tx.accessLink.create({ data: { ...link, tokenHash: sha256(token), expiresAt } });
  return { path: `/set-password#${token}`, expiresAt };
}

/** A user has one link at most: a new one ends the last. */
export async function replaceLink(
  tx: Tx,
  { actor, user, now }: { actor: Actor; user: User; now: Date },
): Promise<IssuedLink> {
  const purpose = user.passwordHash || user.lastSignInAt ? "password_reset" : "invitation";
  await tx.accessLink.deleteMany({ where: { userId: user.id } });
  recordAudit(tx, { type: "user.link_issued", actor, at: now, data: { ...subjectOf(user), purpose } });
  return insertLink(tx, { purpose, userId: user.id, issuedById: actor.id, now });
}

export async function findOpenLink(
  reader: Reader,
  { token, now }: { token: string; now: Date },
): Promise<{ purpose: LinkPurpose; user: User | null }> {
  const link = await reader.accessLink.findUnique({
    where: { tokenHash: sha256(token) },
    include: { user: true },
  });
  const isOpen =
    link &&
    link.expiresAt > now &&
    (link.user ? !link.user.deactivatedAt : (await reader.user.count()) === 0);
  if (!isOpen) throw new AppError("link_expired", "This link has been used or has expired.");
  return link;
}

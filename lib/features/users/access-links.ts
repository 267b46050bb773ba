import { addMs, DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { AppError } from "@/lib/base/errors/app-error";
import { sha256 } from "@/lib/base/text/hash";
import type { Reader, Tx } from "@/lib/db/database";
import type { LinkPurpose, User } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { randomToken } from "@/lib/platform/context/secrets";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { mailLink } from "./mail-link";
import { subjectOf } from "./users";

const LINK_LIFE_MS: Record<LinkPurpose, number> = {
  first_admin: DAY_MS,
  invitation: 7 * DAY_MS,
  password_reset: DAY_MS,
};
/** Anyone can have one of these sent. */
const SELF_SERVICE_LIFE_MS = HOUR_MS;

export interface IssuedLink {
  /** To put after the public URL. The token is in the fragment, which browsers send to no server or log. */
  path: string;
  expiresAt: Date;
}

interface NewLink {
  purpose: LinkPurpose;
  userId?: string;
  issuedById?: string | null;
  isSelfService?: boolean;
  now: Date;
}

export async function insertLink(
  tx: Tx,
  { now, isSelfService, ...link }: NewLink,
): Promise<IssuedLink & { tokenHash: string }> {
  const token = randomToken(24);
  const tokenHash = sha256(token);
  const expiresAt = addMs(now, isSelfService ? SELF_SERVICE_LIFE_MS : LINK_LIFE_MS[link.purpose]);
  // Only this user's: another's expired link may be in an e-mail that has yet to leave.
  await tx.accessLink.deleteMany({ where: { userId: link.userId ?? null, expiresAt: { lte: now } } });
  await tx.accessLink.create({ data: { ...link, tokenHash, expiresAt } });
  return { path: `/set-password#${token}`, expiresAt, tokenHash };
}

/** An admin's new link ends all others of its user. */
export async function replaceLink(
  ctx: WriteContext,
  { user, byMail }: { user: User; byMail?: boolean },
): Promise<IssuedLink> {
  const { tx, actor, now } = ctx;
  const purpose = user.passwordHash || user.lastSignInAt ? "password_reset" : "invitation";
  await tx.accessLink.deleteMany({ where: { userId: user.id } });
  const data = { ...subjectOf(user), purpose } as const;
  recordAudit(tx, { type: byMail ? "user.link_mailed" : "user.link_issued", actor, at: now, data });
  const link = await insertLink(tx, { purpose, userId: user.id, issuedById: actor.id, now });
  if (byMail) await mailLink(ctx, { user, link, letter: purpose });
  return { path: link.path, expiresAt: link.expiresAt };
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

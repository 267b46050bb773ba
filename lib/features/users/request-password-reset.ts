import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import type { Tx } from "@/lib/db/database";
import type { User } from "@/lib/db/models";
import { requireMail } from "@/lib/features/mail/queue-mail";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { VISITOR } from "@/lib/platform/permissions/actor";
import { insertLink } from "./access-links";
import { mailLink } from "./mail-link";
import { mustUseTwoStep } from "./read-session";
import { countTry, lockTries, throttleKey } from "./throttle";
import { emailSchema, lockUsers, subjectOf } from "./users";

export const RESET_LIMITS = { requestsFromAddress: 10, openLinks: 3 };

/** A mailbox must open no more than the forgotten password did. */
async function mayResetAlone(tx: Tx, user: User): Promise<boolean> {
  // A link gives a password and unties single sign-on, which only an admin may decide.
  if (user.deactivatedAt || !user.passwordHash || user.oidcIdentity) return false;
  if (!(await mustUseTwoStep(tx, user.role))) return true;
  // Otherwise whoever reads the mail would set the second step up, too.
  return (await tx.authenticator.count({ where: { userId: user.id, confirmedAt: { not: null } } })) > 0;
}

/**
 * "Forgot your password?" Every address gets the same answer. Anyone can ask, so asking ends no password, session or
 * earlier link, and uses up no tries at signing in.
 */
export async function requestPasswordReset(
  desk: Desk,
  { address, ...input }: { email: string; address: string },
): Promise<void> {
  requireMail(desk);
  const { email } = parseInput(z.object({ email: emailSchema }), input);
  await runWrite(desk, VISITOR, async (ctx) => {
    const { tx, now } = ctx;
    await lockUsers(tx);
    await lockTries(tx, now);
    if ((await countTry(tx, throttleKey(desk, `reset ${address}`), now)) > RESET_LIMITS.requestsFromAddress)
      throw new AppError("rate_limited", "Too many requests for a new password.");
    const user = await tx.user.findUnique({ where: { email } });
    if (!user || !(await mayResetAlone(tx, user))) return;
    const own = { userId: user.id, issuedById: user.id };
    if ((await tx.accessLink.count({ where: { ...own, expiresAt: { gt: now } } })) >= RESET_LIMITS.openLinks)
      return;
    recordAudit(tx, {
      type: "user.reset_requested",
      actor: VISITOR,
      at: now,
      data: { ...subjectOf(user), address },
    });
    const link = await insertLink(tx, { ...own, purpose: "password_reset", isSelfService: true, now });
    await mailLink(ctx, { user, link, letter: "forgotten" });
  });
}

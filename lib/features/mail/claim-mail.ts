import { addMs } from "@/lib/base/calendar/clock";
import { newId } from "@/lib/base/text/new-id";
import type { Tx } from "@/lib/db/database";
import type { MailMessage } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { LEASE_MS } from "./limits";
import type { MailBody } from "./mail-content";
import { readMailBody } from "./read-mail-body";

export type ClaimedMail = MailMessage & { leaseId: string; body: MailBody };

/** Starts a link's life anew, so that it does not run out while the server is down. False if the link was ended. */
async function renewLink(tx: Tx, { link }: MailBody, now: Date): Promise<boolean> {
  if (!link) return true;
  const data = { expiresAt: addMs(now, link.lifeMs) };
  return (await tx.accessLink.updateMany({ where: { tokenHash: link.tokenHash }, data })).count > 0;
}

/** Takes a due message for one try. Null if another worker was first, or if it can or should no longer be sent. */
export function claimMail(desk: Desk, seq: number): Promise<ClaimedMail | null> {
  return desk.db.write(async (tx) => {
    const now = desk.clock.now();
    const leaseId = newId();
    const { count } = await tx.mailMessage.updateMany({
      where: { seq, nextAttemptAt: { lte: now } },
      data: { leaseId, nextAttemptAt: addMs(now, LEASE_MS) },
    });
    if (count === 0) return null;
    const mail = await tx.mailMessage.findUniqueOrThrow({ where: { seq } });
    const body = readMailBody(desk, mail.sealedBody);
    const hasLeft =
      mail.userId && (await tx.user.count({ where: { id: mail.userId, deactivatedAt: { not: null } } }));
    if (body && !hasLeft && (await renewLink(tx, body, now))) return { ...mail, leaseId, body };
    await tx.mailMessage.updateMany({
      where: { seq },
      data: {
        ...(body ? { status: "outdated", problem: null } : { status: "refused", problem: "unreadable" }),
        answer: null,
        sealedBody: null,
        nextAttemptAt: null,
        leaseId: null,
      },
    });
    return null;
  });
}

/** Gives a message back untried, for the next worker to take at once. */
export async function releaseMail({ db, clock }: Desk, { seq, leaseId }: ClaimedMail): Promise<void> {
  await db.write((tx) =>
    tx.mailMessage.updateMany({
      where: { seq, leaseId },
      data: { leaseId: null, nextAttemptAt: clock.now() },
    }),
  );
}

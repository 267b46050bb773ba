import { addMs } from "@/lib/base/calendar/clock";
import type { Tx } from "@/lib/db/database";
import type { MailProblem } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { ClaimedMail } from "./claim-mail";
import { SERVER_PROBLEMS } from "./judge-failure";
import { RETRY_WAITS_MS } from "./limits";
import type { SendResult } from "./send-by-smtp";

async function recordSent(
  tx: Tx,
  { seq, tries }: ClaimedMail,
  answer: string | null,
  now: Date,
): Promise<void> {
  // A success counts even if the lease has passed on, or an admin has stopped the message meanwhile.
  await tx.mailMessage.updateMany({
    where: { seq },
    data: {
      status: "sent",
      sentAt: now,
      tries: tries + 1,
      problem: null,
      answer,
      sealedBody: null,
      nextAttemptAt: null,
      leaseId: null,
    },
  });
  // The server is back, so what waited for it need wait no longer.
  await tx.mailMessage.updateMany({
    where: { nextAttemptAt: { gt: now }, leaseId: null, problem: { in: SERVER_PROBLEMS } },
    data: { nextAttemptAt: now },
  });
}

async function recordFailure(
  tx: Tx,
  { seq, leaseId, tries, kind }: ClaimedMail,
  failure: { problem: MailProblem; answer: string | null },
  now: Date,
): Promise<void> {
  const ofServer = SERVER_PROBLEMS.includes(failure.problem);
  const waits = RETRY_WAITS_MS[ofServer ? "server" : "message"];
  const retryAt = addMs(now, waits[tries] ?? Math.max(...waits));
  // Somebody is watching a test, and wants its first answer.
  const status =
    failure.problem === "recipient_refused" ? "refused" : kind === "test" ? "stopped" : "pending";
  await tx.mailMessage.updateMany({
    where: { seq, leaseId },
    data: {
      ...failure,
      status,
      tries: tries + 1,
      leaseId: null,
      nextAttemptAt: status === "pending" ? retryAt : null,
    },
  });
  if (!ofServer) return;
  // The others wait with it. A thousand wrong logins in a row would get the mailbox locked.
  await tx.mailMessage.updateMany({
    where: { nextAttemptAt: { lt: retryAt }, leaseId: null, kind: { not: "test" } },
    data: { ...failure, nextAttemptAt: retryAt },
  });
}

/** Logs a try and decides what follows from it. */
export function recordMailTry(
  { db, clock }: Desk,
  mail: ClaimedMail,
  { problem, answer }: SendResult,
): Promise<void> {
  return db.write(async (tx) => {
    // Two writes that each change many rows could deadlock.
    await tx.lock({ name: "mail" });
    if (problem) await recordFailure(tx, mail, { problem, answer }, clock.now());
    else await recordSent(tx, mail, answer, clock.now());
  });
}

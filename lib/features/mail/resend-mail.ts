import { AppError } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, wakeAfterCommit } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { MAIL_JOB, requireMail } from "./queue-mail";

interface OneMail {
  actor: Actor;
  mailId: string;
}

const changedMeanwhile = (): AppError =>
  new AppError("changed_meanwhile", "This e-mail has changed meanwhile.");

/** Queues a refused or stopped message again, under the same Message-ID. */
export async function resendMail(desk: Desk, { actor, mailId }: OneMail): Promise<void> {
  requirePermission(actor, "settings.manage");
  requireMail(desk);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const { count } = await tx.mailMessage.updateMany({
      where: { id: mailId, status: { in: ["refused", "stopped"] }, sealedBody: { not: null } },
      data: { status: "pending", tries: 0, problem: null, answer: null, queuedAt: now, nextAttemptAt: now },
    });
    if (count === 0) throw changedMeanwhile();
    recordAudit(tx, { type: "mail.resent", actor, at: now, data: { mailId } });
    wakeAfterCommit(ctx, MAIL_JOB);
  });
}

/** Ends the tries at a message that the server will never take. */
export async function stopMail(desk: Desk, { actor, mailId }: OneMail): Promise<void> {
  requirePermission(actor, "settings.manage");
  await runWrite(desk, actor, async ({ tx, now }) => {
    const { count } = await tx.mailMessage.updateMany({
      where: { id: mailId, status: "pending" },
      data: { status: "stopped", nextAttemptAt: null, leaseId: null },
    });
    if (count === 0) throw changedMeanwhile();
    recordAudit(tx, { type: "mail.stopped", actor, at: now, data: { mailId } });
  });
}

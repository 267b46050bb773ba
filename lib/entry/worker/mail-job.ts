import { claimMail, releaseMail } from "@/lib/features/mail/claim-mail";
import { composeMail } from "@/lib/features/mail/compose-mail";
import { MAX_CONNECTIONS } from "@/lib/features/mail/limits";
import { findExpiredMail, pruneMail } from "@/lib/features/mail/prune-mail";
import { MAIL_JOB, type MailSetUp, mailServerOf } from "@/lib/features/mail/queue-mail";
import { recordMailTry } from "@/lib/features/mail/record-mail-try";
import { sendBySmtp } from "@/lib/features/mail/send-by-smtp";
import type { Desk } from "@/lib/platform/context/desk";
import type { Job } from "./job";
import { pruningJob } from "./pruning-job";

const MAX_TASKS_PER_LOOK = 8;

async function deliver(
  desk: Desk,
  { server, from }: MailSetUp,
  seq: number,
  stopping: AbortSignal,
): Promise<void> {
  const mail = await claimMail(desk, seq);
  if (!mail) return;
  const message = await composeMail(desk, from, mail);
  const result = await sendBySmtp(desk, {
    server,
    from: from.address,
    to: mail.recipient,
    message,
    stopping,
  });
  // Our own shutdown is not the server's failure.
  if (stopping.aborted && result.problem) return releaseMail(desk, mail);
  await recordMailTry(desk, mail, result);
  if (result.problem) desk.log.warn({ mailId: mail.id, problem: result.problem }, "An e-mail was not sent");
}

export const mailJob: Job = {
  name: MAIL_JOB,
  maxTasksPerLane: MAX_CONNECTIONS,
  async findTasks(desk, { fullLanes }) {
    const setUp = mailServerOf(desk);
    if (!setUp || fullLanes.length > 0) return { tasks: [] };
    const due = await desk.db.read.mailMessage.findMany({
      where: { nextAttemptAt: { lte: desk.clock.now() } },
      select: { seq: true },
      orderBy: [{ nextAttemptAt: "asc" }, { seq: "asc" }],
      take: MAX_TASKS_PER_LOOK,
    });
    return {
      tasks: due.map(({ seq }) => ({
        key: String(seq),
        lane: MAIL_JOB,
        run: (stopping) => deliver(desk, setUp, seq, stopping),
      })),
    };
  },
};

export const mailPruningJob: Job = pruningJob("mail pruning", findExpiredMail, pruneMail);

import { MailStatus, type Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { logsKeptSince } from "@/lib/platform/context/log-retention";

const SLICE_LENGTH = 500;
const FINISHED = Object.values(MailStatus).filter((status) => status !== "pending");

function expired(desk: Desk): Prisma.MailMessageWhereInput {
  return { status: { in: FINISHED }, queuedAt: { lt: logsKeptSince(desk) } };
}

/** Some of the finished messages that are older than LOG_RETENTION_DAYS. */
export async function findExpiredMail(desk: Desk): Promise<number[]> {
  const rows = await desk.db.read.mailMessage.findMany({
    where: expired(desk),
    select: { seq: true },
    take: SLICE_LENGTH,
  });
  return rows.map(({ seq }) => seq);
}

/** Removes messages, unless they were resent meanwhile. */
export async function pruneMail(desk: Desk, seqs: number[]): Promise<void> {
  await desk.db.write((tx) => tx.mailMessage.deleteMany({ where: { seq: { in: seqs }, ...expired(desk) } }));
}

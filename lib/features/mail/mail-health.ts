import { addMs } from "@/lib/base/calendar/clock";
import type { Reader } from "@/lib/db/database";
import type { MailMessage } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { STUCK_AFTER_MS } from "./limits";
import { mailServerOf } from "./queue-mail";

type Waiting = Pick<MailMessage, "queuedAt" | "problem" | "answer">;

export function findOldestWaitingMail(reader: Reader): Promise<Waiting | null> {
  return reader.mailMessage.findFirst({
    where: { status: "pending" },
    select: { queuedAt: true, problem: true, answer: true },
    orderBy: { queuedAt: "asc" },
  });
}

/** The oldest waiting message, if it has waited long enough for an admin to be told. */
export async function findStuckMail(desk: Desk): Promise<Waiting | null> {
  const oldest = mailServerOf(desk) && (await findOldestWaitingMail(desk.db.read));
  return oldest && addMs(oldest.queuedAt, STUCK_AFTER_MS) <= desk.clock.now() ? oldest : null;
}

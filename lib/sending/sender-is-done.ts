import { addMs } from "@/lib/calendar/clock";
import type { Reader } from "@/lib/db/database";
import { LEASE_MS } from "./schedule";

/** Whether a send had reported or lost its lease by `now`. Until then it may still make a request. */
export async function senderIsDone(
  { tx, now }: { tx: Reader; now: Date },
  attemptId: string,
): Promise<boolean> {
  const { finishedAt, startedAt, leaseUntil } = await tx.attempt.findUniqueOrThrow({
    where: { id: attemptId },
  });
  return (finishedAt !== null && finishedAt <= now) || now >= (leaseUntil ?? addMs(startedAt, LEASE_MS));
}

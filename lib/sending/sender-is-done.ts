import { addMs, CLOCK_SLACK_MS } from "@/lib/calendar/clock";
import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";
import { LEASE_MS } from "./schedule";

/** Whether a send had reported or lost its lease by `time`. Until then it may still make a request. */
export async function senderIsDone(reader: Reader, attemptId: string, time: Date): Promise<boolean> {
  const { finishedAt, startedAt, leaseUntil } = await reader.attempt.findUniqueOrThrow({
    where: { id: attemptId },
  });
  return (finishedAt !== null && finishedAt <= time) || time >= (leaseUntil ?? addMs(startedAt, LEASE_MS));
}

/**
 * Whether a person must wait for the refund's send. One that began before the clock went back keeps its times, so
 * that no look-up takes "not found" for proof. It is over once the refund is no longer `processing`.
 */
export async function senderMayBeAtWork(
  reader: Reader,
  { attemptId, status }: Pick<Refund, "attemptId" | "status">,
  now: Date,
): Promise<boolean> {
  if (attemptId === null || (await senderIsDone(reader, attemptId, now))) return false;
  const { startedAt, finishedAt } = await reader.attempt.findUniqueOrThrow({ where: { id: attemptId } });
  return startedAt <= addMs(now, CLOCK_SLACK_MS) || (status === "processing" && !finishedAt);
}

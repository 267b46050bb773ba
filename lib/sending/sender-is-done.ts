import { addMs } from "@/lib/calendar/clock";
import type { Reader } from "@/lib/db/database";
import { LEASE_MS } from "./schedule";

/** Whether a send had reported or lost its lease by `time`. Until then it may still make a request. */
export async function senderIsDone(reader: Reader, attemptId: string, time: Date): Promise<boolean> {
  const { finishedAt, startedAt, leaseUntil } = await reader.attempt.findUniqueOrThrow({
    where: { id: attemptId },
  });
  return (finishedAt !== null && finishedAt <= time) || time >= (leaseUntil ?? addMs(startedAt, LEASE_MS));
}

import { addMs, CLOCK_SLACK_MS } from "@/lib/base/calendar/clock";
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
 * that no look-up takes "not found" for proof. Unless it has reported, it lasts while the refund is
 * `processing`, and until an `unknown` one has not changed for a lease, which the present clock can tell.
 */
export async function senderMayBeAtWork(
  reader: Reader,
  {
    attemptId,
    status,
    updatedAt,
    nextActionAt,
  }: Pick<Refund, "attemptId" | "status" | "updatedAt" | "nextActionAt">,
  now: Date,
): Promise<boolean> {
  if (attemptId === null || (await senderIsDone(reader, attemptId, now))) return false;
  const { startedAt, finishedAt } = await reader.attempt.findUniqueOrThrow({ where: { id: attemptId } });
  const latest = addMs(now, CLOCK_SLACK_MS);
  if (startedAt <= latest) return true;
  // The clock job dates a refund anew only if it waits for something.
  const isFresh = now < addMs(updatedAt, LEASE_MS) && (updatedAt <= latest || nextActionAt !== null);
  return !finishedAt && (status === "processing" || (status === "unknown" && isFresh));
}

import { addMs } from "@/lib/calendar/clock";
import type { Desk } from "@/lib/desk/desk";
import type { ClaimedDelivery } from "./claim-delivery";
import { RETRY_WAITS_MS } from "./limits";
import type { PostResult } from "./post-body";

/** Logs a try and decides what follows from it. */
export async function recordTry(
  { db, clock }: Desk,
  { seq, leaseId, tries, eventId }: ClaimedDelivery,
  { body, startedAt, result }: { body: string; startedAt: Date; result: PostResult },
): Promise<void> {
  const now = clock.now();
  // Somebody is watching a test, and wants its first answer.
  const waitMs = eventId ? RETRY_WAITS_MS[tries] : undefined;
  const ended = { body, leaseId: null, tries: tries + 1, nextAttemptAt: null };
  await db.write(async (tx) => {
    // Once the lease has passed on, a failure is for its new holder to judge. A success counts whoever saw it.
    await tx.webhookDelivery.updateMany(
      result.outcome === "accepted"
        ? { where: { seq }, data: { ...ended, status: "delivered" } }
        : {
            where: { seq, leaseId },
            data:
              waitMs === undefined
                ? { ...ended, status: "failed" }
                : { ...ended, nextAttemptAt: addMs(now, waitMs) },
          },
    );
    const durationMs = Math.max(now.getTime() - startedAt.getTime(), 0);
    await tx.webhookAttempt.createMany({ data: { deliverySeq: seq, startedAt, durationMs, ...result } });
  });
}

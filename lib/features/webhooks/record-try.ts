import { addMs } from "@/lib/base/calendar/clock";
import type { Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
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
  const accepted = result.outcome === "accepted";
  const next: Prisma.WebhookDeliveryUpdateManyMutationInput =
    accepted || waitMs === undefined
      ? { status: accepted ? "delivered" : "failed", nextAttemptAt: null }
      : { nextAttemptAt: addMs(now, waitMs) };
  await db.write(async (tx) => {
    const data = { leaseId: null, tries: tries + 1, ...next };
    const { count } = await tx.webhookDelivery.updateMany({
      where: { seq, leaseId },
      data: { body, ...data },
    });
    // Once the lease has passed on, a failure is for its new holder to judge. A success counts whoever saw it, but
    // its body is not kept: an erasure may have taken the lease.
    if (count === 0 && accepted) await tx.webhookDelivery.updateMany({ where: { seq }, data });
    const durationMs = Math.max(now.getTime() - startedAt.getTime(), 0);
    await tx.webhookAttempt.createMany({ data: { deliverySeq: seq, startedAt, durationMs, ...result } });
  });
}

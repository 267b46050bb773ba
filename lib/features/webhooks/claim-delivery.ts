import { addMs } from "@/lib/base/calendar/clock";
import { newId } from "@/lib/base/text/new-id";
import type { WebhookDelivery, WebhookEndpoint } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { LEASE_MS } from "./limits";

export type ClaimedDelivery = WebhookDelivery & { leaseId: string; endpoint: WebhookEndpoint | null };

/** Takes a due delivery for one try. Null if another worker was first, or if its endpoint is disabled. */
export function claimDelivery({ db, clock }: Desk, seq: number): Promise<ClaimedDelivery | null> {
  return db.write(async (tx) => {
    const now = clock.now();
    const leaseId = newId();
    const { count } = await tx.webhookDelivery.updateMany({
      where: { seq, nextAttemptAt: { lte: now } },
      data: { leaseId, nextAttemptAt: addMs(now, LEASE_MS) },
    });
    if (count === 0) return null;
    const delivery = await tx.webhookDelivery.findUniqueOrThrow({
      where: { seq },
      include: { endpoint: true },
    });
    if (!delivery.endpoint?.disabledAt) return { ...delivery, leaseId };
    await tx.webhookDelivery.updateMany({
      where: { seq },
      data: { status: "skipped", nextAttemptAt: null, leaseId: null },
    });
    return null;
  });
}

/** Gives a delivery back untried, for the next worker to take at once. */
export async function releaseDelivery({ db, clock }: Desk, { seq, leaseId }: ClaimedDelivery): Promise<void> {
  await db.write((tx) =>
    tx.webhookDelivery.updateMany({
      where: { seq, leaseId },
      data: { leaseId: null, nextAttemptAt: clock.now() },
    }),
  );
}

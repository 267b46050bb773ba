import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { Reader } from "@/lib/db/database";
import type { Prisma, WebhookDelivery } from "@/lib/db/models";

export const ROW_FIELDS = {
  seq: true,
  id: true,
  type: true,
  format: true,
  status: true,
  tries: true,
  refundId: true,
  callbackUrl: true,
  nextAttemptAt: true,
  leaseId: true,
  createdAt: true,
  endpoint: { select: { url: true } },
} as const satisfies Prisma.WebhookDeliverySelect;

/** A delivery as the log shows it. */
export interface DeliveryRow extends Pick<
  WebhookDelivery,
  "id" | "type" | "format" | "status" | "tries" | "refundId" | "nextAttemptAt" | "createdAt"
> {
  url: string;
  refundNumber: string | null;
}

export async function deliveryRows(
  reader: Reader,
  deliveries: Prisma.WebhookDeliveryGetPayload<{ select: typeof ROW_FIELDS }>[],
): Promise<DeliveryRow[]> {
  const refunds = await reader.refund.findMany({
    where: { id: { in: deliveries.flatMap(({ refundId }) => refundId ?? []) } },
    select: { id: true, number: true },
  });
  const numbers = new Map<string | null, string>(refunds.map((refund) => [refund.id, refundNumber(refund)]));
  return deliveries.map(({ id, type, format, status, tries, refundId, createdAt, ...delivery }) => ({
    id,
    type,
    format,
    status,
    tries,
    refundId,
    createdAt,
    // Under a lease the time is when the lease ends, and no try is planned for then.
    nextAttemptAt: delivery.leaseId ? null : delivery.nextAttemptAt,
    url: delivery.endpoint?.url ?? delivery.callbackUrl ?? "",
    refundNumber: numbers.get(refundId) ?? null,
  }));
}

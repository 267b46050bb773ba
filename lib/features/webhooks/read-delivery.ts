import { validate as isUuid } from "uuid";
import { AppError } from "@/lib/base/errors/app-error";
import type { Reader } from "@/lib/db/database";
import type { WebhookAttempt, WebhookDelivery, WebhookEndpoint } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type DeliveryRow, deliveryRows } from "./delivery-row";

const ATTEMPTS_SHOWN = 50;

export interface DeliveryDetails extends DeliveryRow {
  /** The id that the receiver sees. */
  messageId: string;
  body: string | null;
  endpointDisabled: boolean;
  /** Newest first. */
  attempts: WebhookAttempt[];
}

export async function findDelivery(
  reader: Reader,
  id: string,
): Promise<WebhookDelivery & { endpoint: WebhookEndpoint | null }> {
  const delivery =
    isUuid(id) && (await reader.webhookDelivery.findUnique({ where: { id }, include: { endpoint: true } }));
  if (!delivery) throw new AppError("not_found", "No delivery has this id.");
  return delivery;
}

export async function readDelivery(
  { db: { read } }: Desk,
  { actor, deliveryId }: { actor: Actor; deliveryId: string },
): Promise<DeliveryDetails> {
  requirePermission(actor, "partner.manage");
  const delivery = await findDelivery(read, deliveryId);
  const [row] = (await deliveryRows(read, [delivery])) as [DeliveryRow];
  const attempts = await read.webhookAttempt.findMany({
    where: { deliverySeq: delivery.seq },
    orderBy: { seq: "desc" },
    take: ATTEMPTS_SHOWN,
  });
  const { id, eventId, body, endpoint } = delivery;
  return {
    ...row,
    messageId: eventId ?? id,
    body,
    endpointDisabled: Boolean(endpoint?.disabledAt),
    attempts,
  };
}

import { newId } from "@/lib/base/text/new-id";
import type { Prisma, WebhookDelivery, WebhookEndpoint } from "@/lib/db/models";

export const WEBHOOK_JOB = "webhooks";

export type NewDelivery = Prisma.WebhookDeliveryCreateManyInput;

type Subject = Pick<WebhookDelivery, "partnerId" | "eventId" | "refundId" | "type" | "createdAt">;

/** A partner's callbacks share one lane, since it can name any number of URLs. */
export function callbackLaneOf(partnerId: string): string {
  return `callbacks ${partnerId}`;
}

function dueDelivery(subject: Subject, lane: string): Omit<NewDelivery, "format"> {
  const id = newId();
  const track = `${lane} ${subject.refundId ?? id}`;
  return { ...subject, id, lane, track, status: "pending", nextAttemptAt: subject.createdAt };
}

/** A disabled endpoint's events are noted as skipped, so that they can be sent once it is back. */
export function deliveryTo(
  { id, format, disabledAt }: Pick<WebhookEndpoint, "id" | "format" | "disabledAt">,
  subject: Subject,
): NewDelivery {
  const delivery = { ...dueDelivery(subject, id), endpointId: id, format };
  return disabledAt ? { ...delivery, status: "skipped", nextAttemptAt: null } : delivery;
}

export function callbackTo(callbackUrl: string, subject: Subject): NewDelivery {
  return { ...dueDelivery(subject, callbackLaneOf(subject.partnerId)), callbackUrl, format: "paynet" };
}

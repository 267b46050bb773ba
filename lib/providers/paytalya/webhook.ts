import { SECOND_MS } from "@/lib/base/calendar/clock";
import type { ProviderWebhook } from "@/lib/features/webhooks/format";
import type { AllFieldsOf } from "@/lib/providers/shared/wire-values";
import { paytalyaStatusOf } from "./serve-json";
import { PAYTALYA_WEBHOOK_HEADERS, type paytalyaWebhookSchema, paytalyaWebhookSignature } from "./wire";

const deliveryIdOf = (id: string): string => `whd_${id}`;

export const paytalyaWebhook: ProviderWebhook = {
  render: ({ id, occurredAt, refund }) =>
    JSON.stringify({
      id: deliveryIdOf(id),
      type: `refund.${paytalyaStatusOf(refund.status)}`,
      paymentCode: refund.payment.reference,
      occurredAt: occurredAt.toISOString(),
      refundId: refund.id,
      refundVersion: refund.version,
    } satisfies AllFieldsOf<typeof paytalyaWebhookSchema>),

  sign: ({ id, body, occurredAt, secret }) => ({
    [PAYTALYA_WEBHOOK_HEADERS.signature]: paytalyaWebhookSignature(secret, body),
    [PAYTALYA_WEBHOOK_HEADERS.timestamp]: String(Math.floor(occurredAt.getTime() / SECOND_MS)),
    [PAYTALYA_WEBHOOK_HEADERS.deliveryId]: deliveryIdOf(id),
  }),
};

import { z } from "zod";
import { currencySchema } from "@/lib/base/money/schemas";
import {
  decimalField,
  hmacHex,
  looseDecimal,
  looseInteger,
  looseText,
} from "@/lib/providers/shared/wire-values";

export const PAYPORTER_PATHS = {
  payment: (id: string): string => `/api/payment/${encodeURIComponent(id)}`,
  refund: (id: string): string => `${PAYPORTER_PATHS.payment(id)}/refund`,
  cancel: (id: string): string => `${PAYPORTER_PATHS.payment(id)}/cancel`,
};

export const PAYPORTER_HEADERS = { apiKey: "x-api-key", secret: "x-api-secret" } as const;

export const payporterRefundRequestSchema = z.object({ amount: decimalField, currency: currencySchema });

/**
 * PayPorter's ApiPaymentResponse: a sale, a refund or a cancel, in answers and in webhooks. A refund's `status` is
 * PENDING_APPROVAL, SUCCESS, FAILED, REJECTED or CANCELLED.
 */
export const payporterPaymentSchema = z.object({
  paymentId: looseText,
  parentPaymentId: looseText,
  orderId: looseText,
  amount: looseDecimal,
  installmentCount: looseInteger,
  currency: looseText,
  merchantCommission: looseDecimal,
  status: z.string(),
  transactionType: looseText,
  paymentDate: looseText,
  cardHolderName: looseText,
  pan: looseText,
  domInt: looseText,
  cardScheme: looseText,
  cardType: looseText,
  loyaltyCode: looseText,
  externalTransactionId: looseText,
  authCode: looseText,
  resultCode: looseText,
  resultMessage: looseText,
  customerId: looseText,
});

/** `refundVersion` is ours. */
export const payporterWebhookSchema = payporterPaymentSchema.extend({
  cardSubType: looseText,
  refundVersion: looseInteger,
});

/** PayPorter documents only `message`. The others are ours. */
export const payporterErrorSchema = z.object({ message: z.string(), code: looseText, requestId: looseText });

export const PAYPORTER_WEBHOOK_HEADERS = {
  time: "x-request-time",
  signature: "x-request-signature",
  eventId: "x-event-id",
  eventType: "x-event-type",
} as const;

export const PAYPORTER_EVENT_TYPE = "payment.status_changed";

/** `time` is the text of the time header: epoch milliseconds. */
export function payporterWebhookSignature(secret: string, time: string, body: string | Uint8Array): string {
  return hmacHex(secret, `${time}:`, body);
}

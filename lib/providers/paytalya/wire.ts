import { z } from "zod";
import { MAX_AMOUNT } from "@/lib/base/money/currency";
import { lineOfText } from "@/lib/base/text/schemas";
import { hmacHex, looseInteger, looseText, textOrNumber } from "@/lib/providers/shared/wire-values";

export const PAYTALYA_PATHS = {
  payment: (code: string): string => `/v1/payments/${encodeURIComponent(code)}`,
  order: (code: string): string => `/v1/payments?partnerTxCode=${encodeURIComponent(code)}`,
  refunds: (code: string): string => `${PAYTALYA_PATHS.payment(code)}/refunds`,
  refund: (code: string, id: string): string => `${PAYTALYA_PATHS.refunds(code)}/${encodeURIComponent(id)}`,
};

export const PAYTALYA_CODES = {
  notRefundable: "payment_not_refundable",
  exceedsRemaining: "refund_amount_exceeds_remaining",
  notYetAvailable: "refund_not_yet_available",
  inProgress: "refund_in_progress",
} as const;

const WHOLE_AMOUNT = "Must be a whole number of kuruş, more than zero";

export const paytalyaRefundRequestSchema = z.object({
  /** Left out, it means all that remains. A null is more likely a caller's mistake, and is refused. */
  amount: textOrNumber(
    z
      .string(WHOLE_AMOUNT)
      .refine((text) => /^[1-9]\d{0,17}$/.test(text) && BigInt(text) <= MAX_AMOUNT, WHOLE_AMOUNT),
    "integer",
  ).optional(),
  partnerRefundCode: textOrNumber(lineOfText(255), "string"),
});

/** The answer to a refund request. `status` is pending, approved or declined. */
export const paytalyaRefundAnswerSchema = z.object({
  refundId: looseText,
  method: looseText,
  status: z.string(),
  /** In this answer these two are ours, and come when only a part was paid. */
  amount: looseInteger,
  errMsg: looseText,
});

export const paytalyaRefundSchema = paytalyaRefundAnswerSchema.extend({
  procReturnCode: looseText,
  authCode: looseText,
  bankReference: looseText,
  createdAt: looseText,
  updatedAt: looseText,
});

export const paytalyaPaymentSchema = z.object({
  paymentCode: looseText,
  partnerTxCode: looseText,
  status: z.string(),
  amount: looseInteger,
  currency: looseText,
  installmentCount: looseInteger,
  maskedPan: looseText,
  cardFamily: looseText,
  cardBank: looseText,
  appliedRateBps: looseInteger,
  appliedFixedFee: looseInteger,
  commissionAmount: looseInteger,
  netToPartner: looseInteger,
  expectedValueDate: looseText,
  refunds: z.array(z.object({ refundId: looseText, amount: looseInteger, status: looseText })).nullish(),
  createdAt: looseText,
  updatedAt: looseText,
  /** These three are ours: Paytalya itself sends none of them. */
  totalRefunded: looseInteger,
  pendingRefundAmount: looseInteger,
  remaining: looseInteger,
});

export const paytalyaErrorSchema = z.object({
  error: z.object({ code: z.string(), message: looseText, traceId: looseText }),
});

export const paytalyaWebhookSchema = z.object({
  id: looseText,
  type: z.string(),
  paymentCode: looseText,
  occurredAt: looseText,
  /** Ours: Paytalya's own webhook does not say which refund it means. */
  refundId: looseText,
  refundVersion: looseInteger,
});

export const PAYTALYA_WEBHOOK_HEADERS = {
  signature: "x-paytalya-signature",
  timestamp: "x-paytalya-timestamp",
  deliveryId: "x-paytalya-delivery-id",
} as const;

export function paytalyaWebhookSignature(secret: string, body: string | Uint8Array): string {
  return `sha256=${hmacHex(secret, body)}`;
}

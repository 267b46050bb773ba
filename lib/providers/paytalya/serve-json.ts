import type { Payment, PaymentStatus, Refund, RefundStatus } from "@/lib/db/models";
import { breakdownOf } from "@/lib/payments/breakdown";
import { type AllFieldsOf, type SignedMessage, writeJson } from "@/lib/providers/wire-values";
import { bucketOf } from "@/lib/refunds/refund-states";
import {
  PAYTALYA_WEBHOOK_HEADERS,
  type paytalyaPaymentSchema,
  type paytalyaRefundSchema,
  paytalyaWebhookSignature,
} from "./wire";

const STATUS_OF_BUCKET = { refunded: "approved", reserved: "pending", refundable: "declined" } as const;

const PAYMENT_STATUSES: Record<PaymentStatus, string> = {
  pending: "initiated",
  failed: "failed",
  captured: "captured",
  partially_refunded: "partially_refunded",
  refunded: "refunded",
  voided: "voided",
};

export function paytalyaStatusOf(status: RefundStatus): "approved" | "pending" | "declined" {
  return STATUS_OF_BUCKET[bucketOf(status)];
}

function errorMessageOf({ status, resultMessage }: Refund): string | null {
  if (status === "rejected") return "Rejected in approval.";
  if (status === "cancelled") return "Withdrawn before it was sent.";
  return status === "failed" ? resultMessage : null;
}

export function paytalyaRefundJson(refund: Refund): AllFieldsOf<typeof paytalyaRefundSchema> {
  const isVerdict = refund.status === "succeeded" || refund.status === "failed";
  return {
    refundId: refund.id,
    method: refund.method,
    status: paytalyaStatusOf(refund.status),
    amount: refund.amount,
    procReturnCode: isVerdict ? refund.resultCode : null,
    authCode: refund.authCode,
    errMsg: errorMessageOf(refund),
    bankReference: refund.bankReference,
    createdAt: refund.createdAt.toISOString(),
    updatedAt: refund.updatedAt.toISOString(),
  };
}

export function paytalyaPaymentJson(
  payment: Payment & { refunds: Pick<Refund, "id" | "amount" | "status">[] },
  paymentCode = payment.reference,
): AllFieldsOf<typeof paytalyaPaymentSchema> {
  const { refunded, reserved, refundable } = breakdownOf(payment);
  return {
    paymentCode,
    partnerTxCode: payment.orderId ?? payment.reference,
    status: PAYMENT_STATUSES[payment.status],
    amount: payment.amount,
    currency: payment.currency.toLowerCase(),
    installmentCount: payment.installmentCount,
    maskedPan: payment.cardMaskedPan,
    // Facts of the sale that only its provider has.
    ...{
      cardFamily: null,
      cardBank: null,
      appliedRateBps: null,
      appliedFixedFee: null,
      expectedValueDate: null,
    },
    commissionAmount: payment.commission,
    netToPartner: payment.commission === null ? null : payment.amount - payment.commission,
    refunds: payment.refunds.map(({ id, amount, status }) => ({
      refundId: id,
      amount,
      status: paytalyaStatusOf(status),
    })),
    totalRefunded: refunded,
    pendingRefundAmount: reserved,
    remaining: refundable,
    createdAt: payment.paidAt.toISOString(),
    updatedAt: payment.updatedAt.toISOString(),
  };
}

interface PaytalyaEvent {
  /** Stays the same on each retry. */
  id: string;
  occurredAt: Date;
}

/** The body of Paytalya's webhook for a change of status. Null for one that Paytalya does not announce. */
export function paytalyaWebhookBody(
  refund: { id: string; status: RefundStatus; version: number; paymentReference: string },
  { id, occurredAt }: PaytalyaEvent,
): string | null {
  const status = paytalyaStatusOf(refund.status);
  if (status === "pending") return null;
  return writeJson({
    id: `whd_${id}`,
    type: `refund.${status}`,
    paymentCode: refund.paymentReference,
    occurredAt: occurredAt.toISOString(),
    refundId: refund.id,
    version: refund.version,
  });
}

export function signPaytalyaWebhook(secret: string, body: string, event: PaytalyaEvent): SignedMessage {
  const headers = {
    "content-type": "application/json",
    [PAYTALYA_WEBHOOK_HEADERS.signature]: paytalyaWebhookSignature(secret, body),
    [PAYTALYA_WEBHOOK_HEADERS.timestamp]: String(Math.floor(event.occurredAt.getTime() / 1000)),
    [PAYTALYA_WEBHOOK_HEADERS.deliveryId]: `whd_${event.id}`,
  };
  return { headers, body };
}

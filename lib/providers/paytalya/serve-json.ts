import { breakdownOf } from "@/lib/core/payments/breakdown";
import { bucketOf } from "@/lib/core/refunds/refund-states";
import type { Payment, PaymentStatus, Refund, RefundStatus } from "@/lib/db/models";
import type { AllFieldsOf } from "@/lib/providers/shared/wire-values";
import type { paytalyaPaymentSchema, paytalyaRefundSchema } from "./wire";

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

function errorMessageOf({ status, resultMessage, amount, requestedAmount }: Refund): string | null {
  if (status === "succeeded" && amount < requestedAmount)
    return `The bank paid only ${amount} of the ${requestedAmount} requested.`;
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
    cardFamily: null,
    cardBank: null,
    appliedRateBps: null,
    appliedFixedFee: null,
    expectedValueDate: null,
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

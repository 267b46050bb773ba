import type { Payment, PaymentStatus, Refund, RefundStatus } from "@/lib/db/models";
import { protocolDataOf } from "@/lib/providers/shared/protocol-data";
import { type AllFieldsOf, jsonDecimal } from "@/lib/providers/shared/wire-values";
import type { payporterPaymentSchema } from "./wire";

type PaymentResponse = AllFieldsOf<typeof payporterPaymentSchema>;
type RefundWithPayment = Refund & { payment: Payment };

const PENDING = "PENDING_APPROVAL";

const REFUND_STATUSES: Record<RefundStatus, [status: string, message: string]> = {
  awaiting_approval: [PENDING, "Refund request queued for approval"],
  scheduled: [PENDING, "Approved; waiting to be sent to the bank"],
  processing: [PENDING, "Approved; waiting for the bank's answer"],
  unknown: [PENDING, "Approved and sent; the bank's answer is being established. Do not request it again"],
  succeeded: ["SUCCESS", "Paid"],
  failed: ["FAILED", "Not paid"],
  rejected: ["REJECTED", "Rejected in approval"],
  // A poller knows no final status but SUCCESS, FAILED and REJECTED, and CANCELLED there means a voided sale.
  cancelled: ["REJECTED", "Withdrawn before it was sent"],
};

const PAYMENT_STATUSES: Record<PaymentStatus, string> = {
  pending: "PENDING",
  failed: "FAILED",
  captured: "SUCCESS",
  partially_refunded: "SUCCESS",
  refunded: "SUCCESS",
  voided: "CANCELLED",
};

export function payporterPaymentJson(payment: Payment, paymentId = payment.reference): PaymentResponse {
  const { currency, commission } = payment;
  return {
    paymentId,
    parentPaymentId: null,
    orderId: payment.orderId,
    amount: jsonDecimal(payment.amount, currency),
    installmentCount: payment.installmentCount,
    currency,
    merchantCommission: commission === null ? null : jsonDecimal(commission, currency),
    status: PAYMENT_STATUSES[payment.status],
    transactionType: "SALE",
    paymentDate: payment.paidAt.toISOString(),
    cardHolderName: payment.cardHolderName,
    pan: payment.cardMaskedPan,
    // Facts of the sale that only its provider has.
    domInt: null,
    loyaltyCode: null,
    cardScheme: payment.cardScheme?.toUpperCase() ?? null,
    cardType: payment.cardType?.toUpperCase() ?? null,
    externalTransactionId: payment.providerReference,
    authCode: null,
    resultCode: null,
    resultMessage: null,
    customerId: payment.customerId,
  };
}

function resultOf(refund: Refund): Pick<PaymentResponse, "status" | "resultCode" | "resultMessage"> {
  const [usual, message] = REFUND_STATUSES[refund.status];
  // A cancel knows only SUCCESS and FAILED.
  const status = refund.voidOnly && usual === "REJECTED" ? "FAILED" : usual;
  if (refund.status === "succeeded" || refund.status === "failed") {
    return {
      status,
      resultCode: refund.resultCode ?? status,
      resultMessage: refund.resultMessage ?? message,
    };
  }
  const resultMessage =
    refund.waitingFor === "day_end" ? "Approved; held until the bank's day-end, and sent then" : message;
  return { status, resultCode: status, resultMessage };
}

export function payporterRefundJson(refund: RefundWithPayment): PaymentResponse {
  const { payment, currency, commission } = refund;
  return {
    ...payporterPaymentJson(payment, refund.id),
    parentPaymentId: protocolDataOf(refund, "payporter").paymentKey ?? payment.reference,
    amount: jsonDecimal(refund.amount, currency),
    merchantCommission: commission === null ? null : jsonDecimal(commission, currency),
    transactionType: refund.voidOnly ? "CANCEL" : "REFUND",
    paymentDate: refund.createdAt.toISOString(),
    externalTransactionId: refund.providerRefundId ?? refund.bankReference ?? payment.providerReference,
    authCode: refund.authCode,
    ...resultOf(refund),
  };
}

import { LosslessNumber } from "lossless-json";
import type { AppError } from "@/lib/base/errors/app-error";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { writeDecimal, writeMoney } from "@/lib/base/money/decimal";
import { breakdownOf, wasPaid } from "@/lib/core/payments/breakdown";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { bucketOf } from "@/lib/core/refunds/refund-states";
import type { Payment } from "@/lib/db/models";
import type { PaymentRecord } from "@/lib/features/payment-views/payment-json";
import { wireResponse } from "@/lib/providers/shared/serve-http";
import { type ImmediateRefund, isInDoubt } from "@/lib/providers/shared/serve-refund";
import type { AllFieldsOf } from "@/lib/providers/shared/wire-values";
import { NETAHSILAT_STATUS, type netahsilatResultSchema, type netahsilatTransactionSchema } from "./wire";

type Result = AllFieldsOf<typeof netahsilatResultSchema>;

const { successful, failed, pending } = NETAHSILAT_STATUS;
const STATUS_OF_BUCKET = { refunded: successful, reserved: pending, refundable: failed };

/** Netahsilat writes three decimals: 1498.500. */
function decimal(amount: bigint | number, currency: string): LosslessNumber {
  const [whole, fraction = ""] = writeDecimal(amount, currency).split(".");
  return new LosslessNumber(`${whole}.${fraction.padEnd(3, "0")}`);
}

/** Open refunds and chargebacks are not taken off: callers learn that a refund was paid by seeing this fall. */
function lastAmountOf(payment: Payment): LosslessNumber {
  return decimal(wasPaid(payment) ? payment.amount - payment.refunded : 0n, payment.currency);
}

export function envelope(data: object | null, message: string | null = null): object {
  return { message, statusCode: 200, exceptions: null, data, oldData: null, errors: null };
}

export function errorResponse(refusal: AppError): Response {
  const { code, message } = refusal;
  const statusCode = HTTP_STATUS_OF_ERROR[code];
  const data: Result = {
    lastAmount: null,
    transactionStatusId: isInDoubt(refusal) ? pending : failed,
    errorCode: code,
    errorMessage: message,
    isSuccess: false,
  };
  return wireResponse({ ...envelope(data, message), statusCode, errors: [message] }, statusCode);
}

function outcomeOf({
  refund,
  verdict,
  needsDayEnd,
}: ImmediateRefund): [number, string | null, string | null] {
  const { amount, requestedAmount, currency, resultCode, resultMessage } = refund;
  switch (verdict) {
    case "paid":
      return amount === requestedAmount
        ? [successful, null, null]
        : [successful, "partly_paid", `The bank paid only ${writeMoney(amount, currency)}.`];
    case "declined":
      return [failed, resultCode ?? "declined", resultMessage ?? "The bank declined the refund."];
    case "not_sent":
      return needsDayEnd
        ? [failed, "refund_not_yet_available", "The bank takes this refund only after day-end."]
        : [
            failed,
            "not_sent",
            "The refund could not be sent now, and will not be paid. Make a new request later.",
          ];
    case "unfinished":
      return [pending, "pending", `Refund ${refundNumber(refund)} may yet be paid. Do not request it again.`];
  }
}

export function resultJson(result: ImmediateRefund): Result {
  const [transactionStatusId, errorCode, errorMessage] = outcomeOf(result);
  const lastAmount = lastAmountOf(result.refund.payment);
  return { lastAmount, transactionStatusId, errorCode, errorMessage, isSuccess: result.verdict === "paid" };
}

export function transactionJson(payment: PaymentRecord): AllFieldsOf<typeof netahsilatTransactionSchema> {
  const { currency, status } = payment;
  const { reserved, refundable } = breakdownOf(payment);
  return {
    id: payment.id,
    referenceNumber: payment.reference,
    clientReferenceNumber: payment.orderId,
    currencyType: currency,
    transactionId: payment.id,
    referenceCode: payment.reference,
    clientReferenceCode: payment.orderId,
    amount: decimal(payment.amount, currency),
    lastAmount: lastAmountOf(payment),
    currency,
    transactionStatusId: wasPaid(payment) ? successful : status === "failed" ? failed : pending,
    transactionDate: payment.paidAt.toISOString(),
    pendingRefundAmount: decimal(reserved, currency),
    refundableAmount: decimal(refundable, currency),
    refunds: payment.refunds.map((refund) => ({
      refundId: refund.id,
      amount: decimal(refund.amount, currency),
      transactionStatusId: STATUS_OF_BUCKET[bucketOf(refund.status)],
    })),
  };
}

import type { z } from "zod";
import type { Answer } from "@/lib/core/sending/answer";
import { mismatch, moneyMismatch } from "@/lib/core/sending/judge-answer";
import {
  BANK_REFUSALS,
  type Codes,
  DAY_END_CODES,
  DESK_REFUSALS,
  HTTP_REFUSALS,
  sortCode,
} from "@/lib/core/sending/sort-code";
import type { Payment, Refund } from "@/lib/db/models";
import type { payporterPaymentSchema } from "./wire";

export type Transaction = z.output<typeof payporterPaymentSchema>;

export const KNOWN_CODES: Codes = {
  // A record that has no bank's code goes by its status.
  notPaid: ["FAILED", "REJECTED", ...BANK_REFUSALS, ...HTTP_REFUSALS, ...DESK_REFUSALS],
  sendAgain: DAY_END_CODES,
};

/** What PayPorter's record of a refund or a cancel means, from an answer, a poll or a webhook alike. */
export function answerOf(refund: Refund & { payment: Payment }, record: Transaction): Answer {
  const { paymentId: providerRefundId, parentPaymentId, status } = record;
  const reference = refund.payment.providerReference;
  // The sale's own record also says SUCCESS.
  if (providerRefundId === reference || (parentPaymentId !== null && parentPaymentId !== reference))
    return mismatch("reference", "PayPorter's answer is not about a refund of this payment.");
  const differs = moneyMismatch(refund, { decimal: record.amount, currency: record.currency });
  if (differs) return { ...differs, providerRefundId };
  const said = { code: record.resultCode ?? status, message: record.resultMessage };
  if (record.amount === null) return { outcome: "unknown", providerRefundId, ...said };
  // While a refund waits, its authorisation code and bank reference may still be the sale's.
  if (status === "PENDING_APPROVAL") return { outcome: "pending", providerRefundId, ...said };
  if (status === "SUCCESS") {
    const bank = { authCode: record.authCode, bankReference: record.externalTransactionId };
    return { outcome: "succeeded", providerRefundId, ...said, ...bank };
  }
  // CANCELLED is not in a refund's documented life, and on a cancel it could mean either.
  if (status !== "FAILED" && status !== "REJECTED")
    return { outcome: "unknown", isVerdict: status === "CANCELLED", providerRefundId, ...said };
  return { ...sortCode(KNOWN_CODES, said, "record"), providerRefundId };
}

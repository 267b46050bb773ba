import type { z } from "zod";
import type { Payment, Refund } from "@/lib/db/models";
import { mismatch, moneyMismatch } from "@/lib/providers/judge-answer";
import type { Answer } from "@/lib/sending/answer";
import type { payporterPaymentSchema } from "./wire";

export type Transaction = z.output<typeof payporterPaymentSchema>;

const OUTCOMES = new Map<string, "succeeded" | "pending" | "declined">([
  ["SUCCESS", "succeeded"],
  ["PENDING_APPROVAL", "pending"],
  ["FAILED", "declined"],
  ["REJECTED", "declined"],
]);

/** What PayPorter's record of a refund or a cancel means, from an answer, a poll or a webhook alike. */
export function answerOf(refund: Refund & { payment: Payment }, record: Transaction): Answer {
  const { paymentId: providerRefundId, parentPaymentId, status } = record;
  const reference = refund.payment.providerReference;
  // The sale's own record also says SUCCESS.
  if (providerRefundId === reference || (parentPaymentId !== null && parentPaymentId !== reference))
    return mismatch("reference", "PayPorter's answer is not about a refund of this payment.");
  const differs = moneyMismatch(refund, { decimal: record.amount, currency: record.currency });
  if (differs) return { ...differs, providerRefundId };
  // CANCELLED is not in a refund's documented life, and on a cancel it could mean either.
  const outcome = record.amount === null ? "unknown" : (OUTCOMES.get(status) ?? "unknown");
  return {
    outcome,
    providerRefundId,
    code: record.resultCode ?? status,
    message: record.resultMessage,
    // While a refund waits, these two may still be the sale's.
    ...(outcome === "succeeded" && {
      authCode: record.authCode,
      bankReference: record.externalTransactionId,
    }),
  };
}

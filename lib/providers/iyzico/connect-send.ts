import type { z } from "zod";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { writeDecimal } from "@/lib/base/money/decimal";
import type { Answer } from "@/lib/core/sending/answer";
import type { NextRequest } from "@/lib/core/sending/extend-call";
import { mismatch, moneyMismatch } from "@/lib/core/sending/judge-answer";
import { isSameSignature } from "@/lib/providers/shared/wire-values";
import { combine, NO_ITEM_REFERENCE, paidItemIdsOf, type Part, partsOf, type Results } from "./connect-parts";
import { type Call, callIyzico } from "./connect-request";
import { IYZICO_PATHS, iyzicoAnswerSchema } from "./wire";
import { iyzicoRefundSignature } from "./wire-signatures";

/** Once an item is paid the refund cannot be scheduled again, so the send itself waits out a limit of one minute. */
const WAITS_AFTER_A_PAID_ITEM_MS = [5, 20, 40].map((seconds) => seconds * SECOND_MS);

/** As iyzico's own clients write it: 10.5 and 10.0. */
function priceOf({ amount, currency }: Part): string {
  const decimal = writeDecimal(amount, currency);
  return decimal.includes(".") ? decimal.replace(/(\.\d+?)0+$/, "$1") : `${decimal}.0`;
}

function requestOf({ refund, reference: paymentId }: Call, part: Part): { path: string; fields: object } {
  const { conversationId, currency, item } = part;
  const [common, money] = [
    { locale: "tr", conversationId },
    { price: priceOf(part), currency },
  ];
  if (refund.method === "void") return { path: IYZICO_PATHS.cancel, fields: { ...common, paymentId } };
  const paymentTransactionId = item?.paymentTransactionId;
  if (!paymentTransactionId)
    return { path: IYZICO_PATHS.refundPayment, fields: { ...common, paymentId, ...money } };
  return { path: IYZICO_PATHS.refundItem, fields: { ...common, paymentTransactionId, ...money } };
}

function judgeSuccess(
  { settings, refund, reference }: Call,
  part: Part,
  said: z.output<typeof iyzicoAnswerSchema>,
): Answer {
  const isSigned = refund.method === "credit";
  if (said.price === null || (isSigned && !said.signature)) {
    const message = "iyzico's answer says success, but lacks its amount or its signature.";
    return { outcome: "unknown", code: "unreadable_answer", message };
  }
  if (isSigned && !isSameSignature(said.signature, iyzicoRefundSignature(settings.secretKey, said)))
    return mismatch("signature", "The signature of iyzico's answer is wrong.");
  if (said.conversationId !== part.conversationId || (said.paymentId ?? reference) !== reference)
    return mismatch("reference", `iyzico's answer is about another request or payment (${said.paymentId}).`);
  const bankReference = said.refundHostReference ?? said.cancelHostReference ?? said.hostReference;
  const differs = moneyMismatch(part, { decimal: said.price, currency: said.currency });
  return differs ?? { outcome: "succeeded", authCode: said.authCode, bankReference };
}

async function sendPart(call: Call, part: Part, next: NextRequest): Promise<Answer> {
  const result = await callIyzico(call, { ...requestOf(call, part), ...next }, iyzicoAnswerSchema);
  return result.failure ?? judgeSuccess(call, part, result.value);
}

function mayPassSoon(answer: Answer): boolean {
  return answer.outcome === "not_sent" && (answer.cause === "rate_limit" || answer.cause === "unreachable");
}

/** Sends the parts one after another. It goes on past a refused item, and stops at anything else that is not paid. */
export async function send(call: Call): Promise<Answer> {
  const parts = await partsOf(call);
  if (!parts) return NO_ITEM_REFERENCE;

  const results: Results = new Map();
  for (const part of parts) {
    const paidItemIds = paidItemIdsOf(results);
    const notes = parts.length > 1 ? { paidItemIds, openItemId: part.item?.id } : undefined;
    let answer = await sendPart(call, part, { notes });
    for (const waitMs of paidItemIds.length > 0 ? WAITS_AFTER_A_PAID_ITEM_MS : []) {
      if (mayPassSoon(answer)) answer = await sendPart(call, part, { notes, waitMs });
    }
    results.set(part, answer);
    if (answer.outcome !== "succeeded" && answer.outcome !== "declined") break;
  }
  return combine(parts, results);
}

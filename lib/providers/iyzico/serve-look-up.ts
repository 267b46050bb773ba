import type { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { sum } from "@/lib/base/money/spread";
import { lastFourOf } from "@/lib/base/text/card-number";
import { unlessDamaged } from "@/lib/base/text/stored-json";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { findByOrder } from "@/lib/core/payments/find-by-order";
import { kindOfLine } from "@/lib/core/payments/payment-lines";
import { bucketOf } from "@/lib/core/refunds/refund-states";
import type { PartnerCall } from "@/lib/features/partner-requests/partner-route";
import type { PaymentRecord } from "@/lib/features/payment-views/payment-json";
import { readPayment, readPayments } from "@/lib/features/payment-views/read-payment";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { unseal } from "@/lib/platform/context/secrets";
import { protocolDataOf } from "@/lib/providers/shared/protocol-data";
import { readWireBody, wireResponse } from "@/lib/providers/shared/serve-http";
import { jsonDecimal } from "@/lib/providers/shared/wire-values";
import { declineOf } from "./serve";
import { iyzicoQueryOf } from "./serve-auth";
import { errorFields, headOf, iyzicoRoute } from "./serve-envelope";
import { spendLookUpKey } from "./serve-replay";
import { IYZICO_PATHS, iyzicoDetailRequestSchema } from "./wire";
import { iyzicoDetailSignature } from "./wire-signatures";

type Reversal = PaymentRecord["refunds"][number];
type Locale = "tr" | "en";

/** iyzico publishes no meaning for `refundStatus`. Its callers take 1 for paid. */
const REFUND_STATUSES = { reserved: 0, refunded: 1, refundable: 2 };
const CARD_TYPES: Record<string, string> = {
  CREDIT: "CREDIT_CARD",
  DEBIT: "DEBIT_CARD",
  PREPAID: "PREPAID_CARD",
};
const CARD_SCHEMES: Record<string, string> = { MASTERCARD: "MASTER_CARD", AMEX: "AMERICAN_EXPRESS" };
/** `transactionStatus` of an item that is paid and approved. */
const APPROVED = 2;

async function findPayments(
  { desk, actor }: PartnerCall,
  { paymentId, paymentConversationId }: z.output<typeof iyzicoDetailRequestSchema>,
): Promise<[PaymentRecord, ...PaymentRecord[]]> {
  if (paymentId) return [await readPayment(desk, { actor, payment: paymentId })];
  if (!paymentConversationId) throw invalidField("paymentId", "Give paymentId or paymentConversationId");
  const [first, ...others] = await findByOrder(desk.db.read, actor, paymentConversationId);
  return [await readPayment(desk, { actor, payment: first.id }), ...(await readPayments(desk, others))];
}

function inIyzicoWords(word: string | null, words: Record<string, string>): string | null {
  return word && (words[word.toUpperCase()] ?? word.toUpperCase());
}

/** A payment without items counts as one item. To iyzico a discount is no item, but what `paidPrice` lacks of `price`. */
function itemsOf({ id, reference, amount, items }: PaymentRecord) {
  const priced = items.filter((item) => kindOfLine(item) !== "discount");
  return priced.length > 0 ? priced : [{ id, reference, amount, listedAmount: amount }];
}

function pricesOf({ amount, listedAmount }: { amount: bigint; listedAmount: bigint }, currency: string) {
  return { price: jsonDecimal(listedAmount, currency), paidPrice: jsonDecimal(amount, currency) };
}

function saleOf(payment: PaymentRecord, paymentId: string | null | undefined) {
  const { amount, currency, cardMaskedPan } = payment;
  const listedAmount = sum(itemsOf(payment).map((item) => item.listedAmount));
  return {
    paymentId: paymentId || payment.reference,
    ...pricesOf({ amount, listedAmount }, currency),
    currency,
    // The Python client joins it into the text that it verifies.
    basketId: payment.orderId ?? "",
    installment: payment.installmentCount,
    binNumber: /^\d{6}/.exec(cardMaskedPan?.replace(/[ -]/g, "") ?? "")?.[0] ?? null,
    lastFourDigits: lastFourOf(cardMaskedPan),
    cardType: inIyzicoWords(payment.cardType, CARD_TYPES),
    cardAssociation: inIyzicoWords(payment.cardScheme, CARD_SCHEMES),
    hostReference: payment.providerReference,
  };
}

function itemRow(payment: PaymentRecord, item: ReturnType<typeof itemsOf>[number]): object {
  return {
    itemId: item.reference,
    paymentTransactionId: item.reference,
    transactionStatus: wasPaid(payment) ? APPROVED : null,
    ...pricesOf(item, payment.currency),
  };
}

export const getIyzicoDetail = iyzicoRoute(IYZICO_PATHS.detail, async (call) => {
  await spendLookUpKey(call);
  const fields = readWireBody(call.body, iyzicoDetailRequestSchema);
  const [payment] = await findPayments(call, fields);
  const answer = { ...headOf(call, "success"), ...saleOf(payment, fields.paymentId) };
  const signed = { ...answer, price: answer.price.value, paidPrice: answer.paidPrice.value };
  return wireResponse({
    ...answer,
    paymentStatus: wasPaid(payment) ? "SUCCESS" : payment.status === "failed" ? "FAILURE" : "PENDING",
    itemTransactions: itemsOf(payment).map((item) => itemRow(payment, item)),
    signature: iyzicoDetailSignature(unseal(call.desk.secrets, call.credential.sealedSecret), signed),
  });
});

/** A caller looks for its request where it made it, even if a whole refund went to the bank as a void. */
function isCancel(refund: Reversal): boolean {
  return refund.protocol === "iyzico" ? refund.voidOnly : refund.method === "void";
}

function reversalRow(refund: Reversal, amount: bigint, locale: Locale): object {
  const bucket = bucketOf(refund.status);
  // One damaged refund must not take the whole report with it.
  const conversationId = unlessDamaged(
    () => protocolDataOf(refund, "iyzico").conversationId ?? null,
    () => null,
  );
  return {
    ...(isCancel(refund)
      ? { refundId: refund.number, cancelConversationId: conversationId }
      : { refundTxId: refund.number, refundConversationId: conversationId, isAfterSettlement: null }),
    refundPrice: jsonDecimal(amount, refund.currency),
    refundStatus: REFUND_STATUSES[bucket],
    currencyCode: refund.currency,
    authCode: refund.authCode,
    hostReference: refund.bankReference ?? refund.providerRefundId,
    createdDate: refund.createdAt.toISOString(),
    ...(bucket === "refundable" && errorFields(declineOf(refund), locale)),
  };
}

function refundRows(payment: PaymentRecord, itemId: string, locale: Locale): object[] {
  // A refund that failed before the payment had items has no lines, and its caller must still find it.
  const isFirst = itemsOf(payment)[0]?.id === itemId;
  return payment.refunds.flatMap((refund) => {
    const part =
      isFirst && refund.lines.length === 0 ? refund : refund.lines.find((line) => line.itemId === itemId);
    return part && !isCancel(refund) ? reversalRow(refund, part.amount, locale) : [];
  });
}

function reportRow(payment: PaymentRecord, paymentId: string | null | undefined, locale: Locale): object {
  const { amount, refunded } = payment;
  const extent = refunded === 0n ? "NOT" : refunded < amount ? "PARTIALLY" : "TOTALLY";
  return {
    ...saleOf(payment, paymentId),
    paymentConversationId: payment.orderId ?? payment.reference,
    paymentStatus: wasPaid(payment) ? 1 : payment.status === "failed" ? 2 : 0,
    paymentRefundStatus: `${extent}_REFUNDED`,
    createdDate: payment.paidAt.toISOString(),
    cancels: payment.refunds.filter(isCancel).map((refund) => reversalRow(refund, refund.amount, locale)),
    itemTransactions: itemsOf(payment).map((item) => ({
      ...itemRow(payment, item),
      refunds: refundRows(payment, item.id, locale),
    })),
  };
}

export const getIyzicoReport = iyzicoRoute(IYZICO_PATHS.report, async (call) => {
  const fields = parseInput(iyzicoDetailRequestSchema, iyzicoQueryOf(call));
  const payments = await findPayments(call, fields);
  const head = headOf(call, "success");
  return wireResponse({
    ...head,
    payments: payments.map((row) => reportRow(row, fields.paymentId, head.locale)),
  });
});

/** Needs no credentials, because the Java and PHP clients send none. */
export function answerIyzicoTest(): Response {
  return wireResponse({ status: "success", locale: "tr", systemTime: currentDesk().clock.now().getTime() });
}

import { z } from "zod";
import { currencySchema } from "@/lib/base/money/schemas";
import { freeText, lineOfText } from "@/lib/base/text/schemas";
import {
  decimalField,
  looseBoolean,
  looseDecimal,
  looseInteger,
  looseText,
  textOf,
  textOrNumber,
  withoutExponent,
} from "@/lib/providers/shared/wire-values";

export const IYZICO_PATHS = {
  refundItem: "/payment/refund",
  refundPayment: "/v2/payment/refund",
  cancel: "/payment/cancel",
  detail: "/payment/detail",
  report: "/v2/reporting/payment/details",
  transactions: "/v2/reporting/payment/transactions",
  test: "/payment/test",
} as const;

export const IYZICO_CODES = {
  badRequest: "11",
  badSignature: "1000",
  unknownApiKey: "1001",
  noRandomKey: "1004",
  noAuthorization: "1009",
  paymentNotFound: "5086",
  detailNotFound: "5087",
  itemNotFound: "5092",
  exceedsRemaining: "5093",
  notForMarketplaces: "5266",
  inProgress: "8514",
  doNotHonour: "10005",
  invalidTransaction: "10012",
  unknownError: "10202",
  communicationError: "10214",
  timeout: "10219",
  requiresDayEnd: "10223",
  invalidAmount: "10232",
  declined: "10246",
  rateLimited: "50000",
} as const;

export const IYZICO_REASONS = ["OTHER", "FRAUD", "BUYER_REQUEST", "DOUBLE_PAYMENT"] as const;

const idField = textOrNumber(lineOfText(128), "string");

/** The .NET client writes null for each field that is not set. */
const requestSchema = z.object({
  locale: z.string().max(10).nullish(),
  conversationId: textOrNumber(z.string().max(255), "string").nullish(),
});

const changeSchema = requestSchema.extend({ ip: z.string().max(100).nullish() });
const priceField = z
  .preprocess((value) => withoutExponent(textOf(value) ?? ""), decimalField)
  .meta({ type: ["number", "string"] });
const priceShape = { price: priceField, currency: currencySchema.nullish() };
const reasonShape = {
  reason: z.string().toUpperCase().pipe(z.enum(IYZICO_REASONS)).nullish(),
  description: freeText(2000).nullish(),
};

export const iyzicoItemRefundRequestSchema = changeSchema.extend({
  paymentTransactionId: idField,
  ...priceShape,
  ...reasonShape,
});

export const iyzicoPaymentRefundRequestSchema = changeSchema.extend({ paymentId: idField, ...priceShape });

export const iyzicoCancelRequestSchema = changeSchema.extend({ paymentId: idField, ...reasonShape });

const optionalId = textOrNumber(z.string().max(128), "string").nullish();

/** The body of a detail request, and the query of a report. */
export const iyzicoDetailRequestSchema = requestSchema.extend({
  paymentId: optionalId,
  paymentConversationId: optionalId,
});

const errorShape = { errorCode: looseText, errorMessage: looseText, errorGroup: looseText };

/** `status` is success or failure. */
export const iyzicoEnvelopeSchema = z.object({
  status: z.string(),
  locale: looseText,
  systemTime: looseInteger,
  conversationId: looseText,
  ...errorShape,
});

/** The answer to a refund or a cancel, whether it succeeded or failed. */
export const iyzicoAnswerSchema = iyzicoEnvelopeSchema.extend({
  paymentId: looseText,
  paymentTransactionId: looseText,
  price: looseDecimal,
  currency: looseText,
  authCode: looseText,
  hostReference: looseText,
  refundHostReference: looseText,
  cancelHostReference: looseText,
  retryable: looseBoolean,
  signature: looseText,
});

const pricesShape = { price: looseDecimal, paidPrice: looseDecimal };

const itemShape = {
  itemId: looseText,
  paymentTransactionId: looseText,
  transactionStatus: looseInteger,
  ...pricesShape,
};
const saleShape = {
  paymentId: looseText,
  ...pricesShape,
  currency: looseText,
  basketId: looseText,
  installment: looseInteger,
  binNumber: looseText,
  lastFourDigits: looseText,
  cardType: looseText,
  cardAssociation: looseText,
  hostReference: looseText,
};

export const iyzicoDetailSchema = iyzicoEnvelopeSchema.extend({
  ...saleShape,
  paymentStatus: looseText,
  signature: looseText,
  itemTransactions: z.array(z.object(itemShape)).nullish(),
});

/** A row alone is no proof that it was paid: see its `refundStatus` (1 is taken for success) and `errorCode`. */
const reversalShape = {
  refundPrice: looseDecimal,
  refundStatus: looseInteger,
  currencyCode: looseText,
  authCode: looseText,
  hostReference: looseText,
  createdDate: looseText,
  ...errorShape,
};

const cancelRowSchema = z.object({
  refundId: looseInteger,
  cancelConversationId: looseText,
  ...reversalShape,
});

const refundRowSchema = z.object({
  refundTxId: looseInteger,
  refundConversationId: looseText,
  isAfterSettlement: looseBoolean,
  ...reversalShape,
});

const reportedPaymentSchema = z.object({
  ...saleShape,
  paymentConversationId: looseText,
  paymentStatus: looseInteger,
  paymentRefundStatus: looseText,
  createdDate: looseText,
  cancels: z.array(cancelRowSchema).nullish(),
  itemTransactions: z
    .array(z.object({ ...itemShape, refunds: z.array(refundRowSchema).nullish() }))
    .nullish(),
});

export const iyzicoReportSchema = iyzicoEnvelopeSchema.extend({
  payments: z.array(reportedPaymentSchema).nullish(),
});

/** What else a report tells of a payment. We read these fields, and do not serve them. */
export const iyzicoReportedSaleSchema = reportedPaymentSchema.extend({
  fraudStatus: looseInteger,
  phase: looseText,
  iyziCommissionRateAmount: looseDecimal,
  iyziCommissionFee: looseDecimal,
});

/** A row of the daily report. `transactionType` is PAYMENT, REFUND or CANCEL. */
export const iyzicoTransactionSchema = z.object({
  transactionType: looseText,
  transactionDate: looseText,
  transactionId: looseText,
  transactionStatus: looseInteger,
  paymentId: looseText,
  paymentTxId: looseText,
  paymentPhase: looseText,
  conversationId: looseText,
  basketId: looseText,
  paidPrice: looseDecimal,
  transactionCurrency: looseText,
  installment: looseInteger,
  iyzicoCommission: looseDecimal,
  iyzicoFee: looseDecimal,
});

import { z } from "zod";
import { freeText, lineOfText } from "@/lib/base/text/schemas";
import {
  decimalField,
  looseBoolean,
  looseDecimal,
  looseInteger,
  looseText,
  textOrNumber,
} from "@/lib/providers/shared/wire-values";

export const NETAHSILAT_PATHS = {
  token: "/auth/api/token/connect",
  refund: "/pws/payment/refund",
  cancel: "/pws/payment/cancel",
  transaction: "/pws/payment/transaction",
  payments: "/erp/payments",
  reversals: "/api/erp/getReversals",
} as const;

/** Values of `transactionStatusId`. A partial refund has also been seen with 6 and `isSuccess: true`. */
export const NETAHSILAT_STATUS = { successful: 1, failed: 2, pending: 3 } as const;

export const netahsilatTokenRequestSchema = z.object({ apiKey: z.string(), secretKey: z.string() });

const tokenSchema = z.object({ token: z.string().min(1), expiry: looseText, type: looseText });

/** Netahsilat's sample does not show whether an envelope wraps the token, so both are read. */
export const netahsilatTokenAnswerSchema = z.union([
  tokenSchema,
  z.object({ data: tokenSchema }).transform(({ data }) => data),
]);

export const netahsilatCancelRequestSchema = z.object({
  referenceCode: textOrNumber(lineOfText(128), "string"),
  reason: freeText(500).nullish(),
});

/** The page's table says `refundAmount`, and its examples say `amount`. With neither, all that remains is meant. */
export const netahsilatRefundRequestSchema = netahsilatCancelRequestSchema.extend({
  amount: decimalField.nullish(),
  refundAmount: decimalField.nullish(),
});

const envelopeSchema = z.object({
  message: looseText,
  statusCode: looseInteger,
  exceptions: z.unknown().optional(),
  oldData: z.unknown().optional(),
  errors: z.unknown().optional(),
});

export const netahsilatResultSchema = z.object({
  /** What is left of the payment. */
  lastAmount: looseDecimal,
  transactionStatusId: looseInteger,
  errorCode: looseText,
  errorMessage: looseText,
  isSuccess: looseBoolean,
});

/** The answer to a refund or a cancel, and any error. */
export const netahsilatAnswerSchema = envelopeSchema.extend({ data: netahsilatResultSchema.nullish() });

export const netahsilatTransactionSchema = z.object({
  id: looseText,
  referenceNumber: looseText,
  clientReferenceNumber: looseText,
  currencyType: looseText,
  /** With `currency`, these three are our own names for the four above. */
  transactionId: looseText,
  referenceCode: looseText,
  clientReferenceCode: looseText,
  amount: looseDecimal,
  lastAmount: looseDecimal,
  currency: looseText,
  transactionStatusId: looseInteger,
  transactionDate: looseText,
  /** These three are ours. */
  pendingRefundAmount: looseDecimal,
  refundableAmount: looseDecimal,
  refunds: z
    .array(z.object({ refundId: looseText, amount: looseDecimal, transactionStatusId: looseInteger }))
    .nullish()
    .catch(null),
});

export const netahsilatTransactionAnswerSchema = envelopeSchema.extend({
  data: netahsilatTransactionSchema.nullish(),
});

/** What we serve: the token both at the top and in the envelope. */
export const netahsilatServedTokenSchema = envelopeSchema.extend({ ...tokenSchema.shape, data: tokenSchema });

/** A row of the payment list. */
export const netahsilatListedSchema = netahsilatTransactionSchema
  .pick({
    referenceNumber: true,
    clientReferenceNumber: true,
    currencyType: true,
    lastAmount: true,
    transactionStatusId: true,
    transactionDate: true,
  })
  .extend({
    installment: looseInteger,
    agent: z.object({ name: looseText, email: looseText, agentCode: looseText }).nullish().catch(null),
  });

/** A row of the list of refunds and cancels. `proccessAmount` is spelt as on the wire. */
export const netahsilatReversalSchema = z.object({
  reversalId: looseText,
  reversalDate: looseText,
  proccessAmount: looseDecimal,
  payment: netahsilatListedSchema,
});

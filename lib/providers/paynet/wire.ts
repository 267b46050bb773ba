import { z } from "zod";
import { MAX_AMOUNT, minorDigits } from "@/lib/base/money/currency";
import { lineOfText } from "@/lib/base/text/schemas";
import {
  looseBoolean,
  looseDecimal,
  looseInteger,
  looseText,
  textOrNumber,
} from "@/lib/providers/shared/wire-values";

export const PAYNET_PATHS = {
  refund: "/v1/transaction/reversed_request",
  check: "/v1/transaction/check",
  list: "/v1/transaction/list",
  reversals: "/v1/transaction/reversal_list",
} as const;

export const PAYNET_CODES = {
  success: 0,
  failure: 1,
  companyBlocked: 2,
  agentBlocked: 3,
  agentNotFound: 4,
  duplicateData: 5,
  noProcess: 6,
  unauthorized: 7,
  serverError: 8,
  notImplemented: 9,
  badRequest: 11,
  noData: 12,
} as const;

export const PAYNET_OBJECT_NAME = "transaction_reversed_request";

/** The key as it was issued, not base64 of a name and a password. */
export function paynetAuthorization(secret: string): string {
  return `Basic ${secret}`;
}

/** Paynet counts in hundredths, whatever the currency. Null for an amount that it cannot express. */
export function paynetHundredths(amount: bigint, currency: string): string | null {
  const unit = 10n ** BigInt(minorDigits(currency));
  return (amount * 100n) % unit === 0n ? String((amount * 100n) / unit) : null;
}

/** Hundredths as major units, for `readDecimal`: "050" is "0.50". */
export function paynetDecimal(hundredths: string): string {
  const digits = hundredths.padStart(3, "0");
  return `${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

const WHOLE_AMOUNT = 'Must be the amount times one hundred, such as "1000" for 10.00';

export const paynetRefundRequestSchema = z.object({
  xact_id: textOrNumber(lineOfText(128), "string"),
  /** Left out or zero, it means all that remains. Clients write fifty kuruş as "050". */
  amount: textOrNumber(
    z
      .string(WHOLE_AMOUNT)
      .refine((text) => /^\d{1,18}$/.test(text) && BigInt(text) <= MAX_AMOUNT, WHOLE_AMOUNT),
    "string",
  ).optional(),
  succeedUrl: z.string().max(2000).nullish(),
});

/** An HTTP 200 answer. Code 0 says that the request was taken, not that it was paid. */
export const paynetAnswerSchema = z.object({
  object_name: looseText,
  code: looseInteger,
  message: looseText,
});

export const paynetCheckRequestSchema = z.object({ xact_id: paynetRefundRequestSchema.shape.xact_id });

/** `id` is the sale's plain number. Paynet encrypts `xact_id`, which may be another text in every answer. */
export const paynetCheckSchema = paynetAnswerSchema.extend({
  Data: z.array(
    z.object({
      id: looseInteger,
      xact_id: looseText,
      xact_date: looseText,
      amount: looseDecimal,
      currency: looseText,
      is_succeed: looseBoolean,
    }),
  ),
});

/** Any other status. Here `code` repeats the HTTP status. */
export const paynetErrorSchema = z.object({
  type: looseText,
  message: looseText,
  code: looseInteger,
  result_code: looseInteger,
});

/** What `succeedUrl` receives: code "0" if approved, "1" if not. */
export const paynetCallbackSchema = z.object({
  xact_id: looseText,
  code: looseText,
  status: looseText,
  message: looseText,
  /** These three are ours. */
  refund_id: looseText,
  refund_version: looseInteger,
  amount: looseText,
});

/** A row of the transaction list, of the refund list, or of a check. Each has some of these. */
export const paynetRowSchema = paynetCheckSchema.shape.Data.element.extend({
  xact_time: looseText,
  xact_type: looseText,
  transaction_type: looseInteger,
  /** These two are the merchant's order number. `order_id` is the bank's. */
  xact_agent_reference: looseText,
  agent_reference: looseText,
  instalment: looseInteger,
  comission: looseDecimal,
  card_no: looseText,
  card_holder: looseText,
  email: looseText,
  is_onchargeback: looseBoolean,
  entry_date: looseText,
  reversed_id: looseInteger,
});

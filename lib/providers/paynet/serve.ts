import { z } from "zod";
import { dateIn } from "@/lib/base/calendar/business-day";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { type ErrorCode, HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { findPayment } from "@/lib/core/payments/find-payment";
import { PAYNET_CALENDAR } from "@/lib/core/refunds/choose-method";
import { bucketOf } from "@/lib/core/refunds/refund-states";
import { type PartnerCall, partnerRoute, type Protocol } from "@/lib/features/partner-requests/partner-route";
import { findCredential } from "@/lib/features/partners/find-credential";
import { outboundUrlSchema } from "@/lib/features/webhooks/outbound-url";
import { errorInTurkish } from "@/lib/providers/shared/error-in-turkish";
import {
  requireAmount,
  everythingUnless,
  readWireBody,
  wireResponse,
} from "@/lib/providers/shared/serve-http";
import { submitRefund } from "@/lib/providers/shared/serve-refund";
import { jsonDecimal } from "@/lib/providers/shared/wire-values";
import { paynetVerdictOf } from "./callback";
import {
  PAYNET_CODES,
  PAYNET_OBJECT_NAME,
  paynetCheckRequestSchema,
  paynetDecimal,
  paynetRefundRequestSchema,
} from "./wire";

/** What Paynet reports by HTTP status. Every other refusal is a 200 with a code. */
const HTTP_ERRORS: Partial<Record<ErrorCode, [type: string, resultCode: number]>> = {
  invalid_request: ["invalid_request_error", PAYNET_CODES.badRequest],
  not_found: ["invalid_request_error", PAYNET_CODES.badRequest],
  method_not_allowed: ["invalid_request_error", PAYNET_CODES.badRequest],
  body_too_large: ["invalid_request_error", PAYNET_CODES.badRequest],
  unauthenticated: ["authorization_error", PAYNET_CODES.unauthorized],
  payment_not_found: ["no_data_error", PAYNET_CODES.noData],
  rate_limited: ["api_error", PAYNET_CODES.noProcess],
  internal_error: ["api_error", PAYNET_CODES.serverError],
  service_unavailable: ["api_error", PAYNET_CODES.serverError],
};

function answer(code: number, message: string): Response {
  return wireResponse({ object_name: PAYNET_OBJECT_NAME, message, code });
}

export const PAYNET: Protocol = {
  name: "paynet",
  async authenticate({ desk, request }) {
    const secret = /^Basic +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
    const credential = secret && (await findCredential(desk, { secret }));
    if (!credential) throw new AppError("unauthenticated", "Send `Authorization: Basic <secret>`.");
    return credential;
  },
  refuse(refusal) {
    const message = errorInTurkish(refusal);
    const [type, resultCode] = HTTP_ERRORS[refusal.code] ?? [];
    const status = HTTP_STATUS_OF_ERROR[refusal.code];
    if (type) return wireResponse({ type, message, code: status, result_code: resultCode }, status);
    const isDuplicate = refusal.code === "idempotency_conflict";
    return answer(isDuplicate ? PAYNET_CODES.duplicateData : PAYNET_CODES.failure, message);
  },
};

/** A string, which is skipped, or a field's name without quotes. */
const STRING_OR_BARE_NAME = /"[^"\\]*(?:\\.[^"\\]*)*"?|([{,]\s*)([A-Za-z_]\w*)(?=\s*:)/gs;

/** Paynet's own example leaves the names unquoted. Latin-1 keeps every byte as it is, for the parser to judge. */
export function quoteBareNames(body: Buffer): Buffer {
  const quoted = body
    .toString("latin1")
    .replace(STRING_OR_BARE_NAME, (match, before?: string, name?: string) =>
      name ? `${before}"${name}"` : match,
    );
  return Buffer.from(quoted, "latin1");
}

function callbackUrlOf({ desk }: PartnerCall, succeedUrl: string | null | undefined): string | undefined {
  if (!succeedUrl) return undefined;
  return parseInput(z.object({ succeedUrl: outboundUrlSchema(desk.settings) }), { succeedUrl }).succeedUrl;
}

export const createPaynetRefund = partnerRoute(PAYNET, async (call: PartnerCall) => {
  const fields = readWireBody(quoteBareNames(call.body), paynetRefundRequestSchema);
  const { xact_id: paymentKey, amount = "0" } = fields;
  const callbackUrl = callbackUrlOf(call, fields.succeedUrl);
  const { id, currency } = await findPayment(call.desk.db.read, call.actor, paymentKey);
  const wanted =
    amount === "0"
      ? everythingUnless(fields.unknownFields)
      : { amount: requireAmount("amount", paynetDecimal(amount), currency) };
  const { refund } = await submitRefund(call, {
    protocol: "paynet",
    input: { payment: id, ...wanted },
    terms: { refuseHold: true },
    data: { paymentKey, callbackUrl },
  });
  if (bucketOf(refund.status) === "refundable") return answer(PAYNET_CODES.failure, paynetVerdictOf(refund));
  const isShort = refund.amount < refund.requestedAmount;
  return answer(PAYNET_CODES.success, isShort ? paynetVerdictOf(refund) : "Başarılı İşlem");
});

export const checkPaynetTransaction = partnerRoute(PAYNET, async ({ desk, actor, body }: PartnerCall) => {
  const { xact_id } = readWireBody(body, paynetCheckRequestSchema);
  const payment = await findPayment(desk.db.read, actor, xact_id);
  const { seq: id, amount, currency, paidAt } = payment;
  const date = dateIn(paidAt, PAYNET_CALENDAR.timeZone);
  const row = {
    id,
    xact_id,
    xact_date: date,
    amount: jsonDecimal(amount, currency),
    currency,
    is_succeed: wasPaid(payment),
  };
  return wireResponse({
    object_name: "transaction_check",
    code: PAYNET_CODES.success,
    message: "Başarılı İşlem",
    Data: [row],
  });
});

import { LosslessNumber } from "lossless-json";
import type { AppError } from "@/lib/base/errors/app-error";
import { type ErrorCode, HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { parseJson } from "@/lib/base/text/parse-json";
import {
  type Incoming,
  type PartnerCall,
  partnerRoute,
  type RouteHandler,
} from "@/lib/features/partner-requests/partner-route";
import { errorInTurkish } from "@/lib/providers/shared/error-in-turkish";
import { wireResponse } from "@/lib/providers/shared/serve-http";
import { isInDoubt } from "@/lib/providers/shared/serve-refund";
import { textOf, withoutExponent } from "@/lib/providers/shared/wire-values";
import { authenticateIyzico, iyzicoQueryOf } from "./serve-auth";
import { IYZICO_CODES, IYZICO_PATHS } from "./wire";

const CODES: Partial<Record<ErrorCode, string>> = {
  payment_not_found: IYZICO_CODES.paymentNotFound,
  item_not_found: IYZICO_CODES.itemNotFound,
  refund_amount_exceeds_remaining: IYZICO_CODES.exceedsRemaining,
  refund_in_progress: IYZICO_CODES.inProgress,
  refund_not_yet_available: IYZICO_CODES.requiresDayEnd,
  rate_limited: IYZICO_CODES.rateLimited,
  internal_error: IYZICO_CODES.unknownError,
  service_unavailable: IYZICO_CODES.unknownError,
  // iyzico publishes no code for these.
  approval_required: "90001",
  refund_blocked: "90002",
  payment_not_refundable: "90003",
  refund_window_closed: "90004",
  void_not_possible: "90005",
  currency_mismatch: "90006",
  idempotency_conflict: "90007",
};

/** iyzico's own words, where they are known and say enough. */
const TURKISH: Record<string, string> = {
  [IYZICO_CODES.badSignature]: "Geçersiz imza",
  [IYZICO_CODES.unknownApiKey]: "api bilgileri bulunamadı",
  [IYZICO_CODES.noRandomKey]: "Random string gönderilmesi zorunludur",
  [IYZICO_CODES.noAuthorization]: "Authorization header string gönderilmesi zorunludur",
  [IYZICO_CODES.requiresDayEnd]: "Gün sonu yapılmalı",
};

const GROUPS: Record<string, string> = {
  [IYZICO_CODES.unknownError]: "UNKNOWN",
  [IYZICO_CODES.communicationError]: "COMMUNICATION_OR_SYSTEM_ERROR",
  [IYZICO_CODES.timeout]: "REQUEST_TIMEOUT",
  [IYZICO_CODES.requiresDayEnd]: "REQUIRES_DAY_END",
  [IYZICO_CODES.declined]: "REFUND_DECLINE",
};

/** Nothing was paid or will be, and the same refund may succeed later. */
const RETRYABLE: string[] = [
  IYZICO_CODES.communicationError,
  IYZICO_CODES.requiresDayEnd,
  IYZICO_CODES.rateLimited,
];

/** A request that was understood and declined is an HTTP 200, as a success is. */
const DECLINED_STATUSES: number[] = [404, 409, 422];
const MAX_ECHO_LENGTH = 255;

/** The fields of a request, however wrong it is, for an answer to echo. */
function sentFields(incoming: Incoming): (name: string) => string | undefined {
  let fields: Record<string, unknown> = iyzicoQueryOf(incoming);
  try {
    if (incoming.body.length > 0) fields = Object(parseJson(incoming.body)) as typeof fields;
  } catch {
    // An unreadable body has nothing to echo.
  }
  return (name) => textOf(fields[name])?.slice(0, MAX_ECHO_LENGTH);
}

interface Head {
  status: string;
  locale: "tr" | "en";
  systemTime: number;
  conversationId: string | undefined;
}

/** The fields with which every answer starts. */
export function headOf(incoming: Incoming, status: "success" | "failure"): Head {
  const sent = sentFields(incoming);
  // The Java client writes an unset conversationId into a query as "null".
  const isUnset = incoming.request.method === "GET" && sent("conversationId") === "null";
  return {
    status,
    locale: sent("locale")?.toLowerCase() === "en" ? "en" : "tr",
    systemTime: incoming.desk.clock.now().getTime(),
    conversationId: isUnset ? undefined : sent("conversationId"),
  };
}

export interface Failure {
  code: string;
  en: string;
  tr: string;
}

export function errorFields({ code, ...messages }: Failure, locale: Head["locale"]): Record<string, unknown> {
  const errorMessage = (locale === "tr" && TURKISH[code]) || messages[locale];
  return { errorCode: code, errorMessage, errorGroup: GROUPS[code] };
}

export function failureResponse(incoming: Incoming, failure: Failure, status = 200): Response {
  const head = headOf(incoming, "failure");
  const sent = sentFields(incoming);
  const price = withoutExponent(sent("price") ?? "");
  const body = {
    ...head,
    ...errorFields(failure, head.locale),
    paymentId: sent("paymentId"),
    paymentTransactionId: sent("paymentTransactionId"),
    price: /^(0|[1-9]\d*)(\.\d+)?$/.test(price) ? new LosslessNumber(price) : undefined,
    retryable: RETRYABLE.includes(failure.code),
  };
  return wireResponse(body, status);
}

function codeOf(refusal: AppError, path: string): string {
  const { code, data } = refusal;
  if (typeof data.iyzicoCode === "string") return data.iyzicoCode;
  if (isInDoubt(refusal)) return IYZICO_CODES.timeout;
  const isLookUp = path === IYZICO_PATHS.detail || path === IYZICO_PATHS.report;
  if (code === "payment_not_found" && isLookUp) return IYZICO_CODES.detailNotFound;
  return CODES[code] ?? IYZICO_CODES.badRequest;
}

export function refuseInIyzico(refusal: AppError, incoming: Incoming, path = ""): Response {
  const failure = { code: codeOf(refusal, path), en: refusal.message, tr: errorInTurkish(refusal) };
  const status = HTTP_STATUS_OF_ERROR[refusal.code];
  const isDeclined = DECLINED_STATUSES.includes(status) && refusal.code !== "not_found";
  return failureResponse(incoming, failure, isDeclined ? 200 : status);
}

/** `path` is the route's own, which its callers sign. */
export function iyzicoRoute(path: string, handle: (call: PartnerCall) => Promise<Response>): RouteHandler {
  const refuse = (refusal: AppError, incoming: Incoming): Response => refuseInIyzico(refusal, incoming, path);
  return partnerRoute(
    { name: "iyzico", authenticate: (incoming) => authenticateIyzico(incoming, path), refuse },
    handle,
  );
}

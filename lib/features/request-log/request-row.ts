import { HTTP_STATUS_OF_ERROR, type ErrorCode } from "@/lib/base/errors/codes";
import { sha256 } from "@/lib/base/text/hash";
import type { Reader } from "@/lib/db/database";
import type { Credential, Prisma, Refund, RequestOutcome } from "@/lib/db/models";
import { redact, redactHeaders } from "./redact";

export const MAX_LOGGED_BODY_LENGTH = 4000;
const MAX_PATH_LENGTH = 500;
const MAX_SUBJECT_LENGTH = 128;

/** A request and its answer as they passed, secrets and all. */
export interface AnsweredRequest {
  id: string;
  receivedAt: Date;
  durationMs: number;
  protocol: string;
  method: string;
  url: string;
  address: string;
  headers: Headers;
  requestBody: string;
  httpStatus: number;
  responseBody: string;
  credential?: Pick<Credential, "partnerId" | "apiKey">;
  /** The key that a caller named, whether or not it was let in. */
  claimedApiKey?: string;
  /** The payment that the path names. */
  payment?: string;
  refund?: Pick<Refund, "id" | "status">;
  refusalCode?: ErrorCode;
}

const SUBJECT_IN_BODY =
  /\b(?:payment|paymentId|paymentTransactionId|reference|referenceCode|xact_id)"?\s*:\s*(?:"([^"]*)"|(\d+))/;
const SUBJECT_IN_QUERY = [
  ...["paymentId", "paymentConversationId", "partnerTxCode"],
  ...["transactionId", "referenceNumber", "clientReferenceNumber", "clientOrderReferenceCode"],
];

export function outcomeOf(code: ErrorCode | undefined): RequestOutcome {
  if (code === undefined) return "accepted";
  if (code === "unauthenticated" || code === "rate_limited") return code;
  return HTTP_STATUS_OF_ERROR[code] >= 500 ? "error" : "refused";
}

/** Read from the text, so that a request which no schema accepted is found too. */
function subjectOf({ payment, requestBody }: AnsweredRequest, query: URLSearchParams): string | null {
  const [, quoted, bare] = SUBJECT_IN_BODY.exec(requestBody) ?? [];
  const subject = payment ?? quoted ?? bare ?? SUBJECT_IN_QUERY.map((name) => query.get(name)).find(Boolean);
  return subject ? redact(subject, MAX_SUBJECT_LENGTH) : null;
}

/** Finds revoked and expired credentials too: "you still send the old key" is the usual answer. */
async function claimedCredential(
  reader: Reader,
  { claimedApiKey = "", headers }: AnsweredRequest,
): Promise<AnsweredRequest["credential"] | null> {
  if (/^\w{1,128}$/.test(claimedApiKey))
    return reader.credential.findUnique({ where: { apiKey: claimedApiKey } });
  const secret = /rds_\w+/.exec(headers.get("authorization") ?? "")?.[0];
  return secret ? reader.credential.findUnique({ where: { secretHash: sha256(secret) } }) : null;
}

export async function requestRow(
  reader: Reader,
  request: AnsweredRequest,
): Promise<Prisma.ApiRequestCreateManyInput> {
  const { id, receivedAt, durationMs, protocol, method, address, httpStatus, refusalCode, refund } = request;
  const { pathname, search, searchParams } = new URL(request.url);
  const credential = request.credential ?? (await claimedCredential(reader, request));
  return {
    id,
    receivedAt,
    durationMs,
    protocol,
    method,
    address,
    httpStatus,
    refusalCode,
    path: redact(pathname + search, MAX_PATH_LENGTH),
    partnerId: credential?.partnerId,
    apiKey: credential?.apiKey,
    subject: subjectOf(request, searchParams),
    outcome: outcomeOf(refusalCode),
    refundId: refund?.id,
    refundStatus: refund?.status,
    headers: JSON.stringify(redactHeaders(request.headers)),
    requestBody: redact(request.requestBody, MAX_LOGGED_BODY_LENGTH),
    responseBody: redact(request.responseBody, MAX_LOGGED_BODY_LENGTH),
  };
}

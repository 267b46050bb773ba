import { hmacHex } from "@/lib/providers/shared/wire-values";

export const IYZICO_RANDOM_HEADER = "x-iyzi-rnd";

interface SignedRequest {
  secret: string;
  randomKey: string;
  /** Without the query. */
  path: string;
  /** The very bytes that are sent. */
  body: string | Uint8Array;
}

export function iyzicoRequestSignature({ secret, randomKey, path, body }: SignedRequest): string {
  return hmacHex(secret, randomKey, path, body);
}

/** The value of the Authorization header, in version 2. */
export function iyzicoAuthorization(request: SignedRequest & { apiKey: string }): string {
  const text = `apiKey:${request.apiKey}&randomKey:${request.randomKey}&signature:${iyzicoRequestSignature(request)}`;
  return `IYZWSv2 ${Buffer.from(text).toString("base64")}`;
}

type Value = string | null | undefined;

/** A price is signed without trailing zeros: 10.50 as 10.5, and 10.0 as 10. */
function signedPrice(price: Value): Value {
  return price?.replace(/^(\d+)(?:\.0*|(\.\d*?[1-9])0*)$/, "$1$2");
}

function signValues(secret: string, values: Value[]): string {
  return hmacHex(secret, values.map((value) => value ?? "").join(":"));
}

/** The `signature` of the answer to either refund route. A cancel's answer has none. */
export function iyzicoRefundSignature(
  secret: string,
  answer: Partial<Record<"paymentId" | "price" | "currency" | "conversationId", Value>>,
): string {
  return signValues(secret, [
    answer.paymentId,
    signedPrice(answer.price),
    answer.currency,
    answer.conversationId,
  ]);
}

export function iyzicoDetailSignature(
  secret: string,
  answer: Partial<
    Record<"paymentId" | "currency" | "basketId" | "conversationId" | "paidPrice" | "price", Value>
  >,
): string {
  const { paymentId, currency, basketId, conversationId, paidPrice, price } = answer;
  return signValues(secret, [
    paymentId,
    currency,
    basketId,
    conversationId,
    signedPrice(paidPrice),
    signedPrice(price),
  ]);
}

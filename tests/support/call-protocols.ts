import { randomUUID } from "node:crypto";
import { writeDecimal } from "@/lib/base/money/decimal";
import type { IssuedCredential } from "@/lib/features/partners/issue-credential";
import type { ProtocolName } from "@/lib/features/request-log/protocol-names";
import { iyzicoAuthorization } from "@/lib/providers/iyzico/wire-signatures";
import type { ApiAnswer } from "./call-api";

export interface WireAnswer extends ApiAnswer {
  /** For the digits of amounts. */
  text: string;
}

/** As `call("POST /v1/…", body, headers)`. A string or bytes are sent as they are. */
export type CallProtocol = (
  route: string,
  body?: unknown,
  headers?: Record<string, string>,
) => Promise<WireAnswer>;

export type ProtocolClients = Record<ProtocolName | "nobody", CallProtocol>;

type Authorize = (path: string, body: string | Uint8Array) => Promise<object> | object;

/** A client for each protocol, which authenticates in that protocol's way. */
export function protocolClients(url: string, { apiKey, secret }: IssuedCredential): ProtocolClients {
  const client =
    (authorize: Authorize): CallProtocol =>
    async (route, given, headers) => {
      const [method, target = ""] = route.split(" ");
      const body = typeof given === "string" || given instanceof Uint8Array ? given : JSON.stringify(given);
      const authorization = await authorize(target.replace(/\?.*/s, ""), body ?? "");
      const response = await fetch(url + target, {
        method,
        body: body as BodyInit,
        redirect: "error",
        headers: { "content-type": "application/json", ...authorization, ...headers },
      });
      const text = await response.text();
      const json = JSON.parse(text || "{}") as WireAnswer["body"];
      return { status: response.status, headers: response.headers, text, body: json };
    };
  const nobody = client(() => ({}));
  const bearer = client(() => ({ authorization: `Bearer ${secret}` }));
  let token: Promise<WireAnswer> | undefined;
  return {
    nobody,
    api: bearer,
    paytalya: bearer,
    payporter: client(() => ({ "x-api-key": apiKey, "x-api-secret": secret })),
    paynet: client(() => ({ authorization: `Basic ${secret}` })),
    iyzico: client((path, body) => ({
      authorization: iyzicoAuthorization({ apiKey, secret, path, body, randomKey: randomUUID() }),
    })),
    netahsilat: client(async () => {
      token ??= nobody("POST /auth/api/token/connect", { apiKey, secretKey: secret });
      return { authorization: `Bearer ${String((await token).body.token)}` };
    }),
  };
}

type RefundCall = (
  payment: string,
  kurus: number,
) => [route: string, body: object, headers?: Record<string, string>];

const lira = (kurus: number): string => writeDecimal(kurus, "TRY");

/** The same refund of an amount in TRY, as each protocol asks for it. */
export const REFUND_CALLS: Record<ProtocolName, RefundCall> = {
  api: (payment, amount) => [
    "POST /api/v1/refunds",
    { payment, amount },
    { "idempotency-key": randomUUID() },
  ],
  paytalya: (payment, amount) => [
    `POST /v1/payments/${payment}/refunds`,
    { amount, partnerRefundCode: randomUUID() },
  ],
  payporter: (payment, kurus) => [
    `POST /api/payment/${payment}/refund`,
    { amount: lira(kurus), currency: "TRY" },
  ],
  iyzico: (paymentId, kurus) => ["POST /v2/payment/refund", { paymentId, price: lira(kurus), locale: "en" }],
  paynet: (payment, kurus) => [
    "POST /v1/transaction/reversed_request",
    { xact_id: payment, amount: String(kurus) },
  ],
  netahsilat: (referenceCode, kurus) => ["POST /pws/payment/refund", { referenceCode, amount: lira(kurus) }],
};

import { v4 as uuidv4 } from "uuid";
import { z } from "zod";
import { notVerified, takeHint } from "@/lib/providers/act-on-callback";
import type { Callback, ConnectionTest } from "@/lib/providers/connector";
import { type HttpConnection, httpConnector } from "@/lib/providers/http/http-connector";
import { testResultOf } from "@/lib/providers/http/probe";
import { hmacHex, isSameSignature, looseText } from "@/lib/providers/wire-values";
import { parseOrRefuse } from "@/lib/refusal/refusal";
import { parseJson } from "@/lib/text/parse-json";
import { lookUp } from "./connect-look-up";
import { callIyzico, type Settings, settingsSchema } from "./connect-request";
import { send } from "./connect-send";
import { IYZICO_CODES, IYZICO_PATHS, iyzicoDetailSchema } from "./wire";

const webhookSchema = z.object({
  iyziEventType: looseText,
  paymentId: looseText,
  paymentConversationId: looseText,
  status: looseText,
  /** A sale on iyzico's own page has these two instead of paymentId. */
  iyziPaymentId: looseText,
  token: looseText,
});

/** The webhook names no refund and no amount, so it is only a reason to ask. */
async function receive({
  desk,
  account,
  settings: { secretKey },
  headers,
  body,
}: Callback<Settings>): Promise<void> {
  const event = parseOrRefuse(webhookSchema, parseJson(body));
  const ids = event.token === null ? [event.paymentId] : [event.iyziPaymentId, event.token];
  const signed = [secretKey, event.iyziEventType, ...ids, event.paymentConversationId, event.status].join("");
  if (!isSameSignature(headers.get("x-iyz-signature-v3"), hmacHex(secretKey, signed))) throw notVerified();
  if (event.iyziEventType?.includes("REFUND")) await takeHint(desk, account.id, ids[0] ?? null);
}

/** /payment/test answers without keys too, so this asks for a payment that does not exist. */
async function testConnection(connection: HttpConnection<Settings>): Promise<ConnectionTest> {
  const fields = { locale: "en", paymentConversationId: uuidv4() };
  const result = await callIyzico(connection, { path: IYZICO_PATHS.detail, fields }, iyzicoDetailSchema);
  if (!result.failure)
    return { result: "unexpected_answer", detail: "It found a payment that does not exist." };
  const { failure, status } = result;
  if (failure.outcome !== "declined") return testResultOf({ status, failure });
  return failure.code === IYZICO_CODES.detailNotFound
    ? { result: "credentials_accepted", detail: null }
    : { result: "reachable", detail: `${failure.code} ${failure.message ?? ""}` };
}

export const iyzicoConnector = httpConnector<Settings>({
  settingsSchema,
  // iyzico's Turkish page allows 150 to 400, and its English page 50.
  defaultCallsPerMinute: 50,
  callbacks: { url: "per_account", receive },
  send,
  lookUp,
  testConnection,
});

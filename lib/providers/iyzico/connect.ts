import { v4 as uuidv4 } from "uuid";
import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { parseJson } from "@/lib/base/text/parse-json";
import { notVerified } from "@/lib/core/sending/act-on-callback";
import type { Callback, ConnectionTest, Connector } from "@/lib/core/sending/connector";
import { recordProviderNotice } from "@/lib/core/sending/record-provider-notice";
import { type HttpConnection, httpConnector } from "@/lib/providers/shared/http/http-connector";
import { testResultOf } from "@/lib/providers/shared/http/probe";
import { fetchAnnouncedSale } from "@/lib/providers/shared/announced-sale";
import { hmacHex, isSameSignature, looseText } from "@/lib/providers/shared/wire-values";
import { listDay } from "./connect-day";
import { find } from "./connect-details";
import { lookUp } from "./connect-look-up";
import { callIyzico, type Settings, settingsSchema } from "./connect-request";
import { readSale } from "./connect-sale";
import { send } from "./connect-send";
import { IYZICO_CODES, IYZICO_PATHS, iyzicoDetailSchema } from "./wire";

const RETRY_PAID = {
  code: "REFUND_RETRY_SUCCESS",
  message: "iyzico has tried a refund of this payment again by itself, and says that it is paid.",
};

const SALE_EVENT = /^(PAYMENT_API|BALANCE|\w+_AUTH)$/;

const webhookSchema = z.object({
  iyziEventType: looseText,
  paymentId: looseText,
  paymentConversationId: looseText,
  status: looseText,
  iyziReferenceCode: looseText,
  /** A sale on iyzico's own page has these two instead of paymentId. */
  iyziPaymentId: looseText,
  token: looseText,
});

/** The webhook names no refund and no amount, so it resolves nothing, and a sale has to be read. */
async function receive(callback: Callback<Settings>): Promise<void> {
  const {
    settings: { secretKey },
    headers,
    body,
  } = callback;
  const event = parseInput(webhookSchema, parseJson(body));
  const ids = event.token === null ? [event.paymentId] : [event.iyziPaymentId, event.token];
  const signed = [secretKey, event.iyziEventType, ...ids, event.paymentConversationId, event.status].join("");
  if (!isSameSignature(headers.get("x-iyz-signature-v3"), hmacHex(secretKey, signed))) throw notVerified();
  const { iyziEventType: type, status } = event;
  if (!type?.includes("REFUND")) {
    const isSale = status === "SUCCESS" && SALE_EVENT.test(type ?? "");
    return isSale ? fetchAnnouncedSale(callback, iyzicoConnector, ids[0] ?? null) : undefined;
  }
  await recordProviderNotice(callback, {
    key: JSON.stringify([type, ids, status, event.iyziReferenceCode]),
    reference: ids[0] ?? null,
    paid: type === RETRY_PAID.code || (status !== "FAILURE" && !type.endsWith("FAILURE")),
    retry: type === RETRY_PAID.code ? RETRY_PAID : undefined,
  });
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

export const iyzicoConnector: Connector<Settings> = httpConnector<Settings>({
  settingsSchema,
  // iyzico's Turkish page allows 150 to 400, and its English page 50.
  defaultCallsPerMinute: 50,
  callbacks: { url: "per_account", receive },
  send,
  lookUp,
  readSale,
  // The order id is the basket id, by which iyzico cannot be asked.
  sales: { listDay, find, mayMissOrders: true },
  testConnection,
});

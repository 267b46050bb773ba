import { randomUUID } from "node:crypto";
import {
  CARD_HOLDER,
  type CreateDialect,
  GARBLED,
  hmac,
  kurusOf,
  type Outcome,
  type Response,
  type Webhook,
} from "./dialect";
import type { Entry, Ledger, Sale } from "./ledger";

const settings = {
  apiKey: "sample_payporter_key",
  apiSecret: "sample_payporter_secret",
  webhookSecret: "sample_payporter_webhook_secret",
};

const REFUSALS: Record<Exclude<Outcome, Entry>, [number, string]> = {
  no_sale: [404, "Payment not found"],
  too_much: [400, "Amount is more than the refundable amount"],
  day_end: [400, "Partial refunds are possible after day-end"],
  too_late_to_void: [400, "Only same-day payments can be cancelled"],
  in_progress: [409, "Another operation is running"],
  rate_limit: [429, "Too many requests"],
  timeout: [400, "The bank timed out"],
};

function saleOf({ id, orderId, amount, currency, paidAt, isGarbled }: Sale): object {
  return {
    paymentId: id,
    orderId,
    amount: isGarbled ? GARBLED : amount / 100,
    installmentCount: 1,
    currency,
    status: "SUCCESS",
    paymentDate: paidAt,
    cardHolderName: CARD_HOLDER,
    pan: "454360******4242",
    domInt: "DOM",
  };
}

function refundOf({ id, sale, amount, method, status, createdAt }: Entry): object {
  const word = {
    pending: "PENDING_APPROVAL",
    paid: "SUCCESS",
    declined: method === "void" ? "FAILED" : "REJECTED",
  }[status];
  return {
    ...saleOf(sale),
    paymentId: id,
    amount: amount / 100,
    status: word,
    resultCode: word,
    resultMessage: word.toLowerCase(),
    transactionType: method === "void" ? "CANCEL" : "REFUND",
    externalTransactionId: "EXT123456789",
    paymentDate: createdAt.toISOString().replace(/\.\d+/, ""),
    authCode: "AUTH987654",
  };
}

function respond(outcome: Outcome): Response {
  if (typeof outcome !== "string") return [200, { ...refundOf(outcome), parentPaymentId: outcome.sale.id }];
  const [status, message] = REFUSALS[outcome];
  return [status, { message }];
}

export function payporterWebhook({ clock }: Ledger, record: object): Webhook {
  const [body, time] = [JSON.stringify(record), String(clock.now().getTime())];
  const headers = {
    "x-request-time": time,
    "x-request-signature": hmac(settings.webhookSecret, `${time}:${body}`),
    "x-event-id": randomUUID(),
    "x-event-type": "payment.status_changed",
  };
  return { headers, body };
}

export const payporter: CreateDialect = (ledger) => ({
  settings,
  reviews: ({ method }) => method === "credit",
  route({ method, path, headers, json }) {
    if (headers["x-api-key"] !== settings.apiKey || headers["x-api-secret"] !== settings.apiSecret)
      return [401, { message: "Invalid credentials" }];
    const [, given = "", action] = /^\/api\/payment\/([^/]+)(?:\/(refund|cancel))?$/.exec(path) ?? [];
    const saleId = decodeURIComponent(given);
    const sale = ledger.sales.get(saleId);
    if (method === "GET") {
      const entry = ledger.entries.find(({ id }) => id === saleId);
      return entry ? [200, refundOf(entry)] : sale ? [200, saleOf(sale)] : respond("no_sale");
    }
    if (action === "cancel") return { order: { saleId, method: "void" }, respond };
    if (!sale || !action) return respond("no_sale");
    if (typeof json.amount !== "number" || json.currency !== sale.currency)
      return [400, { message: "Invalid amount or currency" }];
    return { order: { saleId, method: "credit", amount: kurusOf(json.amount) }, respond };
  },
  // The documented webhook has no parentPaymentId.
  webhookOf: (entry) => payporterWebhook(ledger, refundOf(entry)),
  saleWebhookOf: (sale) => payporterWebhook(ledger, saleOf(sale)),
});

import {
  type CreateDialect,
  GARBLED,
  hmac,
  type Outcome,
  type Response,
  textOf,
  type Webhook,
} from "./dialect";
import type { Entry, Sale } from "./ledger";

const settings = { apiKey: "ptk_test_sample_key", webhookSecret: "sample_paytalya_webhook_secret" };
const STATUSES = { pending: "pending", paid: "approved", declined: "declined" };

const REFUSALS: Record<Exclude<Outcome, Entry>, [number, string]> = {
  no_sale: [404, "not_found"],
  too_much: [422, "refund_amount_exceeds_remaining"],
  day_end: [422, "refund_not_yet_available"],
  too_late_to_void: [409, "payment_not_refundable"],
  in_progress: [409, "refund_in_progress"],
  rate_limit: [429, "rate_limited"],
  timeout: [504, "gateway_timeout"],
};

function error(status: number, code: string): Response {
  return [status, { error: { code, message: code.replaceAll("_", " "), traceId: "trc_9f12ab" } }];
}

function respond(outcome: Outcome): Response {
  if (typeof outcome === "string") return error(...REFUSALS[outcome]);
  return [201, { refundId: `ref_${outcome.id}`, method: outcome.method, status: STATUSES[outcome.status] }];
}

function refundOf({ id, method, status, amount, createdAt }: Entry): object {
  const paid = status === "paid";
  return {
    refundId: `ref_${id}`,
    method,
    status: STATUSES[status],
    amount,
    createdAt,
    updatedAt: createdAt,
    procReturnCode: { pending: null, paid: "00", declined: "05" }[status],
    authCode: paid ? "123456" : null,
    errMsg: status === "declined" ? "Do not honour" : null,
    bankReference: paid ? "240615091203" : null,
  };
}

export const paytalya: CreateDialect = (ledger) => {
  const paymentOf = (sale: Sale): object => ({
    paymentCode: sale.id,
    partnerTxCode: sale.orderId,
    status: "captured",
    amount: sale.isGarbled ? GARBLED : sale.amount,
    currency: sale.currency.toLowerCase(),
    maskedPan: "4543 60** **** 4242",
    createdAt: sale.paidAt,
    refunds: ledger
      .entriesOf(sale)
      .map(({ id, amount, status }) => ({ refundId: `ref_${id}`, amount, status: STATUSES[status] })),
  });

  function webhookOf(id: string, type: string, sale: Sale): Webhook {
    const occurredAt = ledger.clock.now();
    const body = JSON.stringify({ id, type, paymentCode: sale.id, occurredAt });
    const headers = {
      "X-Paytalya-Signature": `sha256=${hmac(settings.webhookSecret, body)}`,
      "X-Paytalya-Timestamp": String(Math.floor(occurredAt.getTime() / 1000)),
      "X-Paytalya-Delivery-Id": id,
    };
    return { headers, body };
  }

  return {
    settings,
    route({ method, path, query, headers, json }) {
      if (headers.authorization !== `Bearer ${settings.apiKey}`) return error(401, "unauthorized");
      const [, code = "", refunds, refundId] =
        /^\/v1\/payments\/([^/]+)(\/refunds)?(?:\/([^/]+))?$/.exec(path) ?? [];
      const sale =
        path === "/v1/payments"
          ? ledger.salesOfOrder(query.get("partnerTxCode"))[0]
          : ledger.sales.get(decodeURIComponent(code));
      if (!sale) return error(404, "not_found");
      if (method === "GET") {
        if (!refunds) return [200, paymentOf(sale)];
        const entry = ledger.entriesOf(sale).find(({ id }) => `ref_${id}` === refundId);
        return entry ? [200, refundOf(entry)] : error(404, "not_found");
      }
      const tag = textOf(json.partnerRefundCode);
      const { amount } = json;
      if (!refunds || !tag || (amount !== undefined && !Number.isInteger(amount)))
        return error(400, "validation_failed");
      if (ledger.entries.some((entry) => entry.tag === tag)) return error(409, "duplicate_refund_code");
      if (ledger.total(sale, ["pending"]) > 0) return respond("in_progress");
      return { order: { saleId: sale.id, amount: amount as number | undefined, tag }, respond };
    },
    webhookOf: ({ id, sale, status }) => webhookOf(`whd_${id}_${status}`, `refund.${STATUSES[status]}`, sale),
    saleWebhookOf: (sale) => webhookOf(`whd_${sale.id}`, "payment.captured", sale),
  };
};

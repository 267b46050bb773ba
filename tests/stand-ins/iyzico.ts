import { type CreateDialect, hmac, kurusOf, type Outcome, type Response, type Seen, textOf } from "./dialect";
import type { Entry, Ledger, Order, Sale } from "./ledger";

const settings = { apiKey: "sample-iyzico-key", secretKey: "sample-iyzico-secret" };

type Failure = [errorCode: string | number, errorMessage: string, errorGroup?: string];

const DECLINED: Failure = ["10005", "İşlem onaylanmadı", "DO_NOT_HONOUR"];
const TIMED_OUT: Failure = ["10219", "Bankaya gönderilen istek zaman aşımına uğradı", "REQUEST_TIMEOUT"];
const REFUSALS: Record<Exclude<Outcome, Entry>, Failure> = {
  no_sale: ["5086", "Üye işyerine ait ödeme kaydı bulunamadı"],
  too_much: ["5093", "İade tutarı kırılım tutarından büyük olamaz"],
  day_end: ["10223", "Gün sonu yapılmalı", "REQUIRES_DAY_END"],
  too_late_to_void: ["10012", "Geçersiz işlem", "INVALID_TRANSACTION"],
  in_progress: ["8514", "Bu işlem önceden başlatıldı ve devam etmektedir"],
  rate_limit: [50000, "Request Limit Exceeded"],
  timeout: TIMED_OUT,
};

const errorOf = ([errorCode, errorMessage, errorGroup]: Failure): object => ({
  errorCode,
  errorMessage,
  errorGroup,
});
const fail = (failure: Failure): Response => [200, { status: "failure", locale: "tr", ...errorOf(failure) }];
const succeed = (fields: object): Response => [200, { status: "success", locale: "tr", ...fields }];

function checkSignature({ path, headers, text }: Seen): Response | null {
  const [scheme, encoded = ""] = headers.authorization?.split(" ") ?? [];
  if (scheme !== "IYZWSv2") return fail(["1009", "Authorization header string gönderilmesi zorunludur"]);
  const [, apiKey, randomKey, signature] =
    /^apiKey:(.*)&randomKey:(.*)&signature:(.*)$/.exec(Buffer.from(encoded, "base64").toString()) ?? [];
  if (apiKey !== settings.apiKey) return fail(["1001", "api bilgileri bulunamadı"]);
  return signature === hmac(settings.secretKey, `${randomKey}${path}${text}`)
    ? null
    : fail(["1000", "Geçersiz imza"]);
}

function respond(outcome: Outcome): Response {
  if (typeof outcome === "string") return fail(REFUSALS[outcome]);
  const { sale, itemId, amount, method, status, tag: conversationId } = outcome;
  if (status !== "paid") return fail(status === "declined" ? DECLINED : TIMED_OUT);
  const [price, { id: paymentId, currency }] = [amount / 100, sale];
  const answer = {
    conversationId,
    paymentId,
    price,
    currency,
    authCode: "591030",
    hostReference: "sale00007",
  };
  if (method === "void") return succeed({ ...answer, cancelHostReference: "cancel00007" });
  const signature = hmac(settings.secretKey, [paymentId, price, currency, conversationId].join(":"));
  return succeed({
    ...answer,
    paymentTransactionId: itemId,
    refundHostReference: "refund00007",
    retryable: false,
    signature,
  });
}

/** Every request gets a row, paid or not. */
function rowOf({ amount, sale, status }: Entry): object {
  return {
    refundPrice: amount / 100,
    refundStatus: status === "paid" ? 1 : 0,
    currencyCode: sale.currency,
    ...(status === "paid" && { authCode: "591030", hostReference: "refund00007" }),
    ...(status === "declined" && errorOf(DECLINED)),
  };
}

function reportOf(ledger: Ledger, sale: Sale): object {
  const entries = ledger.entriesOf(sale);
  const refunded = ledger.total(sale, ["paid"]);
  const itemIds = sale.items.length > 0 ? sale.items.map(({ id }) => id) : [`${sale.id}-basket`];
  return {
    paymentId: sale.id,
    paymentStatus: 1,
    paidPrice: sale.amount / 100,
    currency: sale.currency,
    paymentRefundStatus:
      refunded === 0 ? "NOT_REFUNDED" : refunded < sale.amount ? "PARTIALLY_REFUNDED" : "TOTALLY_REFUNDED",
    cancels: entries
      .filter(({ method }) => method === "void")
      .map((entry) => ({ refundId: entry.id, cancelConversationId: entry.tag, ...rowOf(entry) })),
    itemTransactions: itemIds.map((paymentTransactionId) => ({
      paymentTransactionId,
      paidPrice: (sale.items.find(({ id }) => id === paymentTransactionId) ?? sale).amount / 100,
      refunds: entries
        .filter(({ method, itemId = itemIds[0] }) => method === "credit" && itemId === paymentTransactionId)
        .map((entry) => ({ refundTxId: entry.id, refundConversationId: entry.tag, ...rowOf(entry) })),
    })),
  };
}

function orderOf({ path, json }: Seen): Order | null {
  const [tag, saleId, amount] = [textOf(json.conversationId), textOf(json.paymentId), kurusOf(json.price)];
  if (path === "/payment/cancel") return { tag, saleId, method: "void" };
  if (amount === undefined) return null;
  if (path === "/v2/payment/refund") return { tag, saleId, amount, method: "credit" };
  return path === "/payment/refund"
    ? { tag, itemId: textOf(json.paymentTransactionId), amount, method: "credit" }
    : null;
}

export const iyzico: CreateDialect = (ledger) => ({
  settings,
  route(request) {
    const { path, query, json } = request;
    if (path === "/payment/test") return succeed({});
    const refusal = checkSignature(request);
    if (refusal) return refusal;
    const sale = ledger.sales.get(query.get("paymentId") ?? textOf(json.paymentId) ?? "");
    if (path === "/v2/reporting/payment/details" && request.headers["content-type"] !== "application/json")
      return fail(["11", "Geçersiz istek"]);
    if (path === "/v2/reporting/payment/details")
      return succeed({ payments: sale ? [reportOf(ledger, sale)] : [] });
    if (path === "/payment/detail") {
      if (!sale) return fail(["5087", REFUSALS.no_sale[1]]);
      return succeed({ paymentId: sale.id, paidPrice: sale.amount / 100, currency: sale.currency });
    }
    const order = orderOf(request);
    return order ? { order, respond } : fail(["11", "Geçersiz istek"]);
  },
  webhookOf({ id, sale, status }) {
    const word = status === "paid" ? "SUCCESS" : "FAILURE";
    const event = {
      iyziEventType: `REFUND_RETRY_${word}`,
      paymentId: sale.id,
      paymentConversationId: sale.orderId,
      status: word,
    };
    const signature = hmac(settings.secretKey, settings.secretKey + Object.values(event).join(""));
    return {
      headers: { "X-IYZ-SIGNATURE-V3": signature },
      body: JSON.stringify({ ...event, merchantId: 1, iyziReferenceCode: id }),
    };
  },
});

import {
  type CreateDialect,
  GARBLED,
  hmac,
  kurusOf,
  type Outcome,
  type Response,
  type Seen,
  textOf,
  type Webhook,
  wireId,
} from "./dialect";
import { basketOf, dateOf, type Entry, type Ledger, type Order, type Sale, wallTimeOf } from "./ledger";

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

/** As in iyzico's sample, the Z is false: the time is Istanbul's. */
const createdDateOf = (time: Date): string => `${wallTimeOf(time)}Z`;

/** Every request gets a row, paid or not. */
function rowOf({ amount, sale, status, createdAt }: Entry): object {
  return {
    createdDate: createdDateOf(createdAt),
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
  const itemIds = basketOf(sale).map(({ id }) => id);
  return {
    paymentId: wireId(ledger, sale.id),
    paymentStatus: 1,
    fraudStatus: 1,
    phase: "AUTH",
    basketId: sale.orderId,
    paymentConversationId: sale.orderId,
    createdDate: createdDateOf(sale.paidAt),
    installment: 1,
    binNumber: "454360",
    lastFourDigits: "4242",
    cardType: "CREDIT_CARD",
    cardAssociation: "VISA",
    paidPrice: sale.isGarbled ? GARBLED : sale.amount / 100,
    currency: sale.currency,
    paymentRefundStatus:
      refunded === 0 ? "NOT_REFUNDED" : refunded < sale.amount ? "PARTIALLY_REFUNDED" : "TOTALLY_REFUNDED",
    cancels: entries
      .filter(({ method }) => method === "void")
      .map((entry) => ({ refundId: entry.id, cancelConversationId: entry.tag, ...rowOf(entry) })),
    itemTransactions: itemIds.map((paymentTransactionId) => ({
      paymentTransactionId: wireId(ledger, paymentTransactionId),
      paidPrice: (sale.items.find(({ id }) => id === paymentTransactionId) ?? sale).amount / 100,
      refunds: entries
        .filter(({ method, itemId = itemIds[0] }) => method === "credit" && itemId === paymentTransactionId)
        .map((entry) => ({ refundTxId: entry.id, refundConversationId: entry.tag, ...rowOf(entry) })),
    })),
  };
}

interface Line {
  sale: Sale;
  item: Sale["items"][number];
  entry?: Entry;
}

const linesOfSales = new WeakMap<readonly Sale[], Line[]>();

/** A row for each item that was sold on the date, and then one for each refund or cancel that was paid on it. */
function linesOn(ledger: Ledger, date: string): Line[] {
  const sales = ledger.salesOn(date);
  const sold =
    linesOfSales.get(sales) ?? sales.flatMap((sale) => basketOf(sale).map((item) => ({ sale, item })));
  linesOfSales.set(sales, sold);
  const returned = ledger.entries
    .filter(({ status, createdAt }) => status === "paid" && dateOf(createdAt) === date)
    .map((entry) => {
      const { sale, amount, itemId = basketOf(sale)[0]?.id ?? "" } = entry;
      return { sale, item: { id: itemId, amount }, entry };
    });
  return returned.length > 0 ? sold.concat(returned) : sold;
}

function transactionOf(ledger: Ledger, { sale, item, entry }: Line): object {
  return {
    transactionType: entry ? { void: "CANCEL", credit: "REFUND" }[entry.method] : "PAYMENT",
    transactionDate: wallTimeOf(entry?.createdAt ?? sale.paidAt).replace("T", " "),
    // Nothing says that this is the refundTxId of the details.
    transactionId: entry ? `tx-${entry.id}` : wireId(ledger, item.id),
    transactionStatus: 2,
    paymentId: wireId(ledger, sale.id),
    paymentTxId: wireId(ledger, item.id),
    paymentPhase: "AUTH",
    conversationId: entry ? entry.tag : sale.orderId,
    basketId: sale.orderId,
    price: item.amount / 100,
    paidPrice: sale.isGarbled ? GARBLED : item.amount / 100,
    transactionCurrency: sale.currency,
    installment: 1,
  };
}

function dailyReport(ledger: Ledger, query: URLSearchParams): Response {
  const [date, currentPage] = [query.get("transactionDate") ?? "", Number(query.get("page"))];
  if (!/^\d{4}-\d\d-\d\d$/.test(date) || !(currentPage >= 1)) return fail(["11", "Geçersiz istek"]);
  const lines = linesOn(ledger, date);
  if (lines.length === 0) return succeed({ transactions: [] });
  const { pageSize } = ledger.listing;
  const { rows, total } = ledger.page(lines, (currentPage - 1) * pageSize);
  const transactions = rows.map((line) => transactionOf(ledger, line));
  return succeed({ transactions, currentPage, totalPageCount: Math.ceil(total / pageSize) });
}

/** `iyziReferenceCode` is not signed. */
export function iyzicoWebhook(
  sale: Sale,
  iyziEventType: string,
  status: string,
  iyziReferenceCode: string,
): Webhook {
  const event = { iyziEventType, paymentId: sale.id, paymentConversationId: sale.orderId, status };
  const signature = hmac(settings.secretKey, settings.secretKey + Object.values(event).join(""));
  return {
    headers: { "X-IYZ-SIGNATURE-V3": signature },
    body: JSON.stringify({ ...event, merchantId: 1, iyziReferenceCode }),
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
    if (path.startsWith("/v2/reporting/") && request.headers["content-type"] !== "application/json")
      return fail(["11", "Geçersiz istek"]);
    if (path === "/v2/reporting/payment/transactions") return dailyReport(ledger, query);
    if (path === "/v2/reporting/payment/details") {
      const sales = sale ? [sale] : ledger.salesOfOrder(query.get("paymentConversationId"));
      return succeed({ payments: sales.map((one) => reportOf(ledger, one)) });
    }
    if (path === "/payment/detail") {
      if (!sale) return fail(["5087", REFUSALS.no_sale[1]]);
      return succeed({ paymentId: sale.id, paidPrice: sale.amount / 100, currency: sale.currency });
    }
    const order = orderOf(request);
    return order ? { order, respond } : fail(["11", "Geçersiz istek"]);
  },
  webhookOf({ id, sale, status }) {
    const word = status === "paid" ? "SUCCESS" : "FAILURE";
    return iyzicoWebhook(sale, `REFUND_RETRY_${word}`, word, id);
  },
  saleWebhookOf: (sale) => iyzicoWebhook(sale, "PAYMENT_API", "SUCCESS", `event-${sale.id}`),
});

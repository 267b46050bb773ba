import { randomUUID } from "node:crypto";
import { LosslessNumber } from "lossless-json";
import {
  CARD_HOLDER,
  type CreateDialect,
  GARBLED,
  kurusOf,
  type Outcome,
  type Response,
  textOf,
  wireId,
} from "./dialect";
import { dateOf, type Entry, type Ledger, type Sale, wallTimeOf } from "./ledger";

const settings = { apiKey: "sample_netahsilat_key", secretKey: "sample_netahsilat_secret" };
const TOKEN_LIFE_MS = 48 * 60 * 60 * 1000;

const REFUSALS: Record<Exclude<Outcome, Entry | "rate_limit">, [string, string]> = {
  no_sale: ["25", "Kayıt bulunamadı"],
  too_much: ["CORE-2503", "Net tutardan fazla iade yapılamaz"],
  day_end: ["CORE-2508", "İade yapılamaz"],
  too_late_to_void: ["CORE-2008", "İptal edilmeye uygun satış bulunamadı"],
  in_progress: ["CORE-2304", "Devam eden işlem var"],
  timeout: ["99", "Banka isteği zaman aşımına uğradı"],
};

/** Three decimals, as in its samples: 1.500 means 1.50 TRY. */
const lira = (kurus: number): LosslessNumber => new LosslessNumber((kurus / 100).toFixed(3));

function envelope(statusCode: number, data: object | null, message: string | null = null): Response {
  return [statusCode, { message, statusCode, exceptions: null, data, oldData: null, errors: null }];
}

function refuse([errorCode, errorMessage]: [string, string]): Response {
  return envelope(200, { lastAmount: 0, transactionStatusId: 2, errorCode, errorMessage, isSuccess: false });
}

const timeOf = (time: Date): string => `${wallTimeOf(time)}.0000000`;

/** It has no field for the amount that was paid. */
function paymentOf(ledger: Ledger, sale: Sale): object {
  return {
    referenceNumber: wireId(ledger, sale.id),
    clientReferenceNumber: sale.orderId,
    currencyType: sale.currency,
    cardHolderName: CARD_HOLDER,
    lastAmount: sale.isGarbled ? GARBLED : lira(sale.amount - ledger.total(sale, ["paid"])),
    transactionStatusId: 1,
    transactionDate: timeOf(sale.paidAt),
    installment: 1,
  };
}

/** Both lists filter by the sale, also by its date, and tell no totals. */
function list(ledger: Ledger, path: string, query: URLSearchParams): Response {
  const [id, orderId] = [query.get("referenceCode"), query.get("clientReferenceCode")];
  const [from, to] = [
    query.get("StartDate")?.slice(0, 10) ?? "",
    query.get("EndDate")?.slice(0, 10) ?? "9999",
  ];
  const size = Math.min(Number(query.get("pageSize") ?? 10), ledger.listing.pageSize);
  const pageOf = <Row>(all: readonly Row[]): Row[] =>
    ledger.page(all, (Number(query.get("page")) - 1) * size, size).rows;
  const fits = (sale: Sale): boolean =>
    (id ?? sale.id) === sale.id && (orderId ?? sale.orderId) === sale.orderId;
  if (path === "/erp/payments")
    return envelope(
      200,
      pageOf(ledger.salesBetween(from, to).filter(fits)).map((sale) => paymentOf(ledger, sale)),
    );
  const entries = ledger.entries.filter(
    ({ sale, status }) =>
      status === "paid" && fits(sale) && dateOf(sale.paidAt) >= from && dateOf(sale.paidAt) <= to,
  );
  const reversals = pageOf(entries).map(({ id: reversalId, amount, createdAt, sale }) => ({
    reversalId,
    reversalType: 50,
    reversalDate: timeOf(createdAt),
    proccessAmount: lira(amount),
    payment: paymentOf(ledger, sale),
  }));
  return envelope(200, reversals);
}

export const netahsilat: CreateDialect = (ledger) => {
  const expiries = new Map<string, number>();
  const now = (): number => ledger.clock.now().getTime();

  function respond(outcome: Outcome): Response {
    if (outcome === "rate_limit") return envelope(429, null, "Too many requests");
    if (typeof outcome === "string") return refuse(REFUSALS[outcome]);
    const { sale, status } = outcome;
    if (status === "declined") return refuse(["05", "İşlem onaylanmadı"]);
    const lastAmount = lira(sale.amount - ledger.total(sale, ["paid"]));
    const transactionStatusId = status === "paid" ? 1 : 3;
    return envelope(200, {
      lastAmount,
      transactionStatusId,
      errorCode: null,
      errorMessage: null,
      isSuccess: true,
    });
  }

  return {
    settings,
    revokeTokens: () => expiries.clear(),
    route({ path, query, headers, json }) {
      if (path === "/auth/api/token/connect") {
        if (json.apiKey !== settings.apiKey || json.secretKey !== settings.secretKey)
          return envelope(401, null, "Unauthorized");
        const [token, expiry] = [`sample.jwt.${randomUUID()}`, now() + TOKEN_LIFE_MS];
        expiries.set(`Bearer ${token}`, expiry);
        return [200, { token, expiry: new Date(expiry).toISOString().replace("Z", "0000Z"), type: "Bearer" }];
      }
      if ((expiries.get(headers.authorization ?? "") ?? 0) <= now())
        return envelope(401, null, "Unauthorized");
      if (path === "/erp/payments" || path === "/api/erp/getReversals") return list(ledger, path, query);
      const saleId = textOf(json.referenceCode);
      if (path === "/pws/payment/cancel") return { order: { saleId, method: "void" }, respond };
      // refundAmount is not read, so a request that trusts the table of fields refunds everything.
      if (path === "/pws/payment/refund")
        return { order: { saleId, method: "credit", amount: kurusOf(json.amount) }, respond };
      const sale =
        path === "/pws/payment/transaction" && ledger.sales.get(query.get("referenceNumber") ?? "");
      return sale ? envelope(200, paymentOf(ledger, sale)) : envelope(404, null, "Transaction not found");
    },
  };
};

import { randomUUID } from "node:crypto";
import {
  CARD_HOLDER,
  type CreateDialect,
  GARBLED,
  type Outcome,
  type Response,
  type Seen,
  textOf,
} from "./dialect";
import { dateOf, type Entry, type Ledger, type Sale, wallTimeOf } from "./ledger";

const settings = { secretKey: "sck_sample_paynet_key" };

const REFUSALS: Record<Exclude<Outcome, Entry | "rate_limit">, [number, string]> = {
  no_sale: [12, "Kayıt bulunamadı"],
  too_much: [1, "İade tutarı işlem tutarını aşıyor"],
  day_end: [1, "Gün sonu yapılmadan kısmi iade yapılamaz"],
  too_late_to_void: [1, "İşlem iptal edilemez"],
  in_progress: [5, "Mükerrer kayıt"],
  timeout: [10, "Yanıt alınamadı"],
};

function error(status: number, type: string, resultCode: number): Response {
  return [status, { type, message: type.replaceAll("_", " "), code: status, result_code: resultCode }];
}

/** Whatever the verdict will be, the request itself is only accepted. */
function respond(outcome: Outcome): Response {
  if (outcome === "rate_limit") return error(429, "api_error", 1);
  const [code, message] = typeof outcome === "string" ? REFUSALS[outcome] : [0, "Başarılı İşlem"];
  return [200, { object_name: "transaction_reversed_request", message, code }];
}

/** The plain number by which Paynet knows a sale. */
export const paynetIdOf = (ledger: Ledger, sale: Sale): number => 7000 + ledger.numberOf(sale);

const numberOf = ({ listing }: Ledger, id: number): number | string =>
  listing.idsAsNumbers ? id : String(id);
const dayOf = (time: Date): string => dateOf(time).split("-").reverse().join(".");

/** The encrypted id is another text in every answer. */
function rowOf(ledger: Ledger, sale: Sale): object {
  return {
    id: numberOf(ledger, paynetIdOf(ledger, sale)),
    xact_id: `xk_${randomUUID()}_${sale.id}`,
    xact_date: dayOf(sale.paidAt),
    amount: sale.isGarbled ? GARBLED : sale.amount / 100,
    currency: sale.currency,
    card_holder: CARD_HOLDER,
    card_no: "454360******4242",
    order_id: `bank-${sale.id}`,
  };
}

function saleOf(ledger: Ledger, xactId: unknown): Sale | undefined {
  return ledger.sales.get(textOf(xactId)?.replace(/^xk_[\da-f-]{36}_/, "") ?? "");
}

function check(ledger: Ledger, { xact_id, reference_no }: Seen["json"]): Response {
  const found = saleOf(ledger, xact_id);
  const Data = (found ? [found] : ledger.salesOfOrder(reference_no)).map((sale) => ({
    ...rowOf(ledger, sale),
    xact_date: wallTimeOf(sale.paidAt),
    agent_reference: sale.orderId,
    is_succeed: true,
  }));
  return Data.length > 0
    ? [200, { code: 0, message: "Başarılı İşlem", Data }]
    : error(404, "no_data_error", 12);
}

function list<Row>(
  ledger: Ledger,
  json: Seen["json"],
  all: readonly Row[],
  write: (row: Row) => object,
): Response {
  if (!json.datab || !json.datbi) return error(400, "invalid_request_error", 11);
  const from = Number(json.starting_after ?? 0);
  const { rows, total } = ledger.page(all, from, Number(json.limit ?? 10));
  return [
    200,
    { total, total_count: rows.length, has_more: from + rows.length < total, Data: rows.map(write) },
  ];
}

function listSales(ledger: Ledger, json: Seen["json"]): Response {
  return list(ledger, json, ledger.salesBetween(String(json.datab), String(json.datbi)), (sale) => ({
    ...rowOf(ledger, sale),
    xact_time: `${dayOf(sale.paidAt)} ${wallTimeOf(sale.paidAt).slice(11)}`,
    xact_type: "S",
    xact_agent_reference: sale.orderId,
    instalment: 0,
    is_succeed: true,
  }));
}

/** Every request is listed, whatever became of it, under the date on which it was made. */
function listReversals(ledger: Ledger, json: Seen["json"]): Response {
  const entries = [...ledger.entries.entries()].filter(
    ([, { createdAt }]) => dateOf(createdAt) >= String(json.datab) && dateOf(createdAt) <= String(json.datbi),
  );
  return list(ledger, json, entries, ([index, { id, sale, amount, createdAt }]) => ({
    ...rowOf(ledger, sale),
    amount: amount / 100,
    entry_date: dayOf(createdAt),
    reversed_id: numberOf(ledger, 900_000 + index),
    reversed_xact_id: `xk_${id}`,
  }));
}

export const paynet: CreateDialect = (ledger) => ({
  settings,
  reviews: () => true,
  route({ path, headers, json }) {
    if (headers.authorization !== `Basic ${settings.secretKey}`) return error(401, "authorization_error", 7);
    if (path === "/v1/transaction/check") return check(ledger, json);
    if (path === "/v1/transaction/list") return listSales(ledger, json);
    if (path === "/v1/transaction/reversal_list") return listReversals(ledger, json);
    if (path !== "/v1/transaction/reversed_request") return error(404, "invalid_request_error", 11);
    const { xact_id, amount = "0", succeedUrl } = json;
    if (typeof amount !== "string" || !/^\d+$/.test(amount)) return error(400, "invalid_request_error", 11);
    const sale = saleOf(ledger, xact_id);
    // On the day of sale all of it is cancelled, whatever the amount.
    const everything = Number(amount) === 0 || (sale && ledger.isSoldToday(sale));
    const order = {
      saleId: sale?.id,
      amount: everything ? undefined : Number(amount),
      callbackUrl: textOf(succeedUrl),
    };
    return { order, respond };
  },
  webhookOf({ id, status, callbackUrl }) {
    const [code, message] = status === "paid" ? ["0", "İade onaylandı"] : ["1", "İade reddedildi"];
    return {
      url: callbackUrl,
      headers: {},
      body: JSON.stringify({ xact_id: `xk_${id}`, code, status: "3", message }),
    };
  },
});

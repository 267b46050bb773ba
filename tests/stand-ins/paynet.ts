import { randomUUID } from "node:crypto";
import { CARD_HOLDER, type CreateDialect, type Outcome, type Response, textOf } from "./dialect";
import type { Entry, Ledger, Sale } from "./ledger";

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

/** A sale's plain number, and its encrypted one, which is another text in every answer. */
function idsOf(ledger: Ledger, sale: Sale): object {
  return { id: 7000 + [...ledger.sales.keys()].indexOf(sale.id), xact_id: `xk_${randomUUID()}` };
}

function check(ledger: Ledger, sale: Sale | undefined): Response {
  if (!sale) return error(404, "no_data_error", 12);
  const row = {
    ...idsOf(ledger, sale),
    xact_date: sale.paidAt.toLocaleString("sv", { timeZone: "Europe/Istanbul" }).replace(" ", "T"),
    amount: sale.amount / 100,
    currency: sale.currency,
    is_succeed: true,
    card_holder: CARD_HOLDER,
  };
  return [200, { code: 0, message: "Başarılı İşlem", Data: [row] }];
}

export const paynet: CreateDialect = (ledger) => ({
  settings,
  reviews: () => true,
  route({ path, headers, json }) {
    if (headers.authorization !== `Basic ${settings.secretKey}`) return error(401, "authorization_error", 7);
    if (path === "/v1/transaction/check") return check(ledger, ledger.sales.get(textOf(json.xact_id) ?? ""));
    if (path === "/v1/transaction/reversal_list") {
      if (!json.datab || !json.datbi) return error(400, "invalid_request_error", 11);
      const from = Number(json.starting_after ?? 0);
      const to = from + Number(json.limit ?? 10);
      const Data = ledger.entries.slice(from, to).map(({ id, sale }) => ({
        ...idsOf(ledger, sale),
        reversed_xact_id: `xk_${id}`,
        card_holder: CARD_HOLDER,
      }));
      return [200, { object_name: "transaction_reversal_list", has_more: to < ledger.entries.length, Data }];
    }
    if (path !== "/v1/transaction/reversed_request") return error(404, "invalid_request_error", 11);
    const { xact_id, amount = "0", succeedUrl } = json;
    if (typeof amount !== "string" || !/^\d+$/.test(amount)) return error(400, "invalid_request_error", 11);
    const sale = ledger.sales.get(textOf(xact_id) ?? "");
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

import type { z } from "zod";
import { MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { sum } from "@/lib/base/money/spread";
import { idOf } from "@/lib/core/sending/act-on-callback";
import { currencyOf } from "@/lib/core/sending/judge-answer";
import type { BadRow, FetchedSale } from "@/lib/core/sending/sale-source";
import { commissionOf, installmentsOf, minorUnitsOf } from "@/lib/providers/shared/fetched-rows";
import { FetchError } from "@/lib/providers/shared/http/http-sales";
import { iyzicoTimeOf } from "./connect-details";
import { iyzicoTransactionSchema } from "./wire";

type Row = z.output<typeof iyzicoTransactionSchema>;

/** What a day's rows say of one payment. */
export interface Mention {
  /** Made of its rows so far. Null if one of them leaves doubt, and missing if it has only returns. */
  sale?: (FetchedSale & Required<Pick<FetchedSale, "items">>) | null;
  /** Its rows that are no sale's, each as its type and what tells it from the others. */
  returns?: string[];
}

/** The rows of one day's report, gathered by payment. */
export interface DayRows {
  timeZone: string;
  /** A sale outside these times may have rows on another day, or rows that the report does not have yet. */
  whole: { from: number; to: number };
  payments: Map<string, Mention>;
  badRows: BadRow[];
  /** The times of rows that name no payment, and so may be items of any sale of that time. */
  strays: (Date | null)[];
  /** That a row's `paidPrice` is its item's, and not the payment's, is not documented. */
  pricesAreOfItems: boolean;
}

const MAX_NAMELESS_ROWS = 1000;
/** How far apart the times of one sale's rows may lie. */
const SALE_SPAN_MS = 5 * SECOND_MS;
const REPORT_LAG_MS = 2 * MINUTE_MS;
const STATUSES = new Map<string | null, FetchedSale["status"]>([
  ["-1", "failed"],
  ["0", "pending"],
  ["1", "captured"],
  ["2", "captured"],
]);

export function startDayRows(timeZone: string, [start, end]: [Date, Date], now: Date): DayRows {
  const whole = {
    from: start.getTime() + SALE_SPAN_MS,
    to: Math.min(end.getTime() - SALE_SPAN_MS, now.getTime() - REPORT_LAG_MS),
  };
  return { timeZone, whole, payments: new Map(), badRows: [], strays: [], pricesAreOfItems: false };
}

/** The row as a sale of one item, or null if it leaves doubt. */
function saleOfRow({ timeZone, whole }: DayRows, id: string, row: Row): NonNullable<Mention["sale"]> | null {
  const currency = currencyOf(row.transactionCurrency);
  const amount = currency === null ? null : minorUnitsOf(row.paidPrice, currency);
  const [itemId, status] = [idOf(row.paymentTxId), STATUSES.get(row.transactionStatus)];
  const paidAt = iyzicoTimeOf(row.transactionDate, timeZone);
  if (!currency || !amount || !itemId || !status || !paidAt || (row.paymentPhase ?? "AUTH") !== "AUTH")
    return null;
  if (paidAt.getTime() < whole.from || paidAt.getTime() > whole.to) return null;
  return {
    id,
    orderId: idOf(row.basketId) ?? idOf(row.conversationId),
    status,
    amount,
    currency,
    paidAt,
    installmentCount: installmentsOf(row.installment),
    commission: commissionOf([row.iyzicoCommission, row.iyzicoFee], currency, amount),
    items: [{ id: itemId, amount }],
  };
}

function merge(
  day: DayRows,
  known: Mention["sale"],
  line: NonNullable<Mention["sale"]> | null,
): Mention["sale"] {
  if (known === undefined) return line;
  if (!known || !line || known.currency !== line.currency || known.status !== line.status) return null;
  const repeated = known.items.find(({ id }) => id === line.items[0]?.id);
  if (repeated) return repeated.amount === line.amount ? known : null;
  if (known.items[0]?.amount !== line.amount) day.pricesAreOfItems = true;
  const items = [...known.items, ...line.items];
  const fees =
    known.commission === undefined || line.commission === undefined
      ? undefined
      : known.commission + line.commission;
  return { ...known, items, amount: sum(items.map(({ amount }) => amount)), commission: fees };
}

function addRow(day: DayRows, given: unknown): string | null {
  const row = iyzicoTransactionSchema.safeParse(given).data;
  const id = idOf(row?.paymentId ?? null);
  const type = row?.transactionType;
  if (!row || !id) {
    if (day.badRows.length === MAX_NAMELESS_ROWS)
      throw new FetchError("unreadable", `Over ${MAX_NAMELESS_ROWS} of the day's rows name no payment.`);
    day.badRows.push({ saleId: null, field: "paymentId", mayBeReturn: type !== "PAYMENT" });
    if (type !== "REFUND" && type !== "CANCEL")
      day.strays.push(iyzicoTimeOf(row?.transactionDate ?? null, day.timeZone));
    return null;
  }
  const mention = day.payments.get(id) ?? {};
  day.payments.set(id, mention);
  if (type === "PAYMENT") mention.sale = merge(day, mention.sale, saleOfRow(day, id, row));
  else if (row.transactionStatus !== "-1") {
    const name = [type, row.transactionId, row.paymentTxId, row.transactionDate].join(" ");
    mention.returns = [...new Set([...(mention.returns ?? []), name])];
  }
  return id;
}

export function addPage(day: DayRows, rows: readonly unknown[]): void {
  const fresh = new Map<string, Mention>();
  const countBefore = day.payments.size;
  let hasMetKnown = false;
  for (const row of rows) {
    const id = addRow(day, row);
    const mention = id === null ? undefined : day.payments.get(id);
    if (!id || !mention || hasMetKnown) continue;
    if (fresh.has(id) || day.payments.size > countBefore + fresh.size) fresh.set(id, mention);
    else hasMetKnown = true;
  }
  // Rows that came in while we read have pushed old ones onto this page, and may have begun on the page before.
  const [first] = fresh.values();
  if (hasMetKnown && first?.sale) first.sale = null;
}

/** The sale, if its rows prove it and nothing of it went back on that day. */
export function provenSale(day: DayRows, { sale, returns }: Mention): FetchedSale | null {
  if (!sale || returns) return null;
  if (day.strays.some((at) => !at || Math.abs(at.getTime() - sale.paidAt.getTime()) <= SALE_SPAN_MS))
    return null;
  return sale.items.length === 1 || day.pricesAreOfItems ? sale : null;
}

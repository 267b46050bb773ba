import type { z } from "zod";
import { MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { sum } from "@/lib/base/money/spread";
import { idOf } from "@/lib/core/sending/act-on-callback";
import { currencyOf } from "@/lib/core/sending/judge-answer";
import type { BadRow, FetchedSale } from "@/lib/core/sending/sale-source";
import { commissionOf, installmentsOf, minorUnitsOf } from "@/lib/providers/shared/fetched-rows";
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
  /** That a row's `paidPrice` is its item's, and not the payment's, is not documented. */
  pricesAreOfItems: boolean;
}

const MIDNIGHT_MARGIN_MS = 5 * SECOND_MS;
const REPORT_LAG_MS = 2 * MINUTE_MS;
const STATUSES = new Map<string | null, FetchedSale["status"]>([
  ["-1", "failed"],
  ["0", "pending"],
  ["1", "captured"],
  ["2", "captured"],
]);

export function startDayRows(timeZone: string, [start, end]: [Date, Date], now: Date): DayRows {
  const whole = {
    from: start.getTime() + MIDNIGHT_MARGIN_MS,
    to: Math.min(end.getTime() - MIDNIGHT_MARGIN_MS, now.getTime() - REPORT_LAG_MS),
  };
  return { timeZone, whole, payments: new Map(), badRows: [], pricesAreOfItems: false };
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

/** Adds a page, and gives the ids of its payments in the order of its rows. */
export function addRows(day: DayRows, rows: readonly unknown[]): string[] {
  return rows.flatMap((given) => {
    const row = iyzicoTransactionSchema.safeParse(given).data;
    const id = idOf(row?.paymentId ?? null);
    const isSale = row?.transactionType === "PAYMENT";
    if (!row || !id) {
      day.badRows.push({ saleId: null, field: "paymentId", mayBeReturn: !isSale });
      return [];
    }
    const mention = day.payments.get(id) ?? {};
    day.payments.set(id, mention);
    if (isSale) mention.sale = merge(day, mention.sale, saleOfRow(day, id, row));
    else if (row.transactionStatus !== "-1") {
      const name = [row.transactionType, row.transactionId, row.paymentTxId, row.transactionDate].join(" ");
      mention.returns = [...new Set([...(mention.returns ?? []), name])];
    }
    return id;
  });
}

/** Has the details of these payments read, whatever their rows say. */
export function doubt({ payments }: DayRows, ids: Iterable<string>): void {
  for (const id of ids) {
    const mention = payments.get(id);
    if (mention?.sale) mention.sale = null;
  }
}

/** The sale, if its rows prove it and nothing of it went back on that day. */
export function provenSale(day: DayRows, { sale, returns }: Mention): FetchedSale | null {
  // A row without a payment's id could be an item of any sale.
  if (!sale || returns || day.badRows.length > 0) return null;
  return sale.items.length === 1 || day.pricesAreOfItems ? sale : null;
}

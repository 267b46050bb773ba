import type { z } from "zod";
import { idOf } from "@/lib/core/sending/act-on-callback";
import { currencyOf } from "@/lib/core/sending/judge-answer";
import type { Fetched, FetchedSale } from "@/lib/core/sending/sale-source";
import {
  chargeOf,
  commissionOf,
  installmentsOf,
  labelOf,
  maskedPanOf,
  need,
  readRow,
  timeOf,
} from "@/lib/providers/shared/fetched-rows";
import { paynetRowSchema } from "./wire";

export type Row = z.output<typeof paynetRowSchema>;

/** A row that is no object has none of the fields. */
export const rowOf = (given: unknown): Row =>
  paynetRowSchema.safeParse(given).data ?? paynetRowSchema.parse({});

/** Cancels, refunds, pre-authorisations and points. Refunds are read from their own list, or they would count twice. */
const OTHER_TYPES = ["R", "CD", "PR", "RP", "RC", "PK", "PI"];
const SALE_TYPES = ["S", "CR"];

export function mayBeSale({ xact_type, transaction_type, is_succeed }: Row): boolean {
  return (
    is_succeed !== false &&
    !OTHER_TYPES.includes(xact_type ?? "") &&
    (xact_type !== null || (transaction_type ?? "1") === "1")
  );
}

/** The time may come whole or as the time of day alone. A date without one is taken at its start. */
function momentOf(date: string | null, time: string | null, timeZone: string): Date | null {
  const texts = [time, `${date} ${time}`, date, `${date} 00:00`];
  return texts.reduce<Date | null>((found, text) => found ?? timeOf(text, timeZone), null);
}

export const paidAtOf = ({ xact_date, xact_time }: Row, timeZone: string): Date | null =>
  momentOf(xact_date, xact_time, timeZone);

function saleOf(row: Row, timeZone: string): FetchedSale {
  need(
    SALE_TYPES.find((type) => type === (row.xact_type ?? "S")),
    "xact_type",
  );
  const currency = need(currencyOf(row.currency), "currency");
  const amount = need(chargeOf(row.amount, currency), "amount");
  return {
    id: need(idOf(row.id), "id"),
    refundAs: need(idOf(row.xact_id), "xact_id"),
    orderId: idOf(row.xact_agent_reference) ?? idOf(row.agent_reference),
    status: "captured",
    amount,
    currency,
    paidAt: need(paidAtOf(row, timeZone), "xact_date"),
    installmentCount: installmentsOf(row.instalment),
    commission: commissionOf([row.comission], currency, amount),
    customer: { email: labelOf(row.email, 254) },
    card: { maskedPan: maskedPanOf(row.card_no), holderName: labelOf(row.card_holder, 200) },
  };
}

export function addSale(fetched: Fetched, row: Row, timeZone: string): void {
  readRow(fetched, { saleId: idOf(row.id), mayBeReturn: false }, () => {
    const sale = saleOf(row, timeZone);
    fetched.sales.push(sale);
    if (!row.is_onchargeback) return;
    const unknown = { providerRefundId: null, amount: null, currency: null, at: null };
    fetched.returns.push({
      saleId: sale.id,
      key: "chargeback",
      type: "chargeback",
      ...unknown,
      unsure: true,
    });
  });
}

/** A row is a request, which Paynet may have refused, and its `amount` is not documented. */
export function addReversal(fetched: Fetched, row: Row, timeZone: string): void {
  const saleId = idOf(row.id);
  readRow(fetched, { saleId, mayBeReturn: true }, () => {
    const currency = currencyOf(row.currency);
    fetched.returns.push({
      saleId: need(saleId, "id"),
      key: need(idOf(row.reversed_id), "reversed_id"),
      type: "refund",
      providerRefundId: null,
      amount: currency === null ? null : chargeOf(row.amount, currency),
      currency,
      at: momentOf(row.entry_date, null, timeZone),
      unsure: true,
    });
  });
}

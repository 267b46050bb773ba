import type { z } from "zod";
import { sum } from "@/lib/base/money/spread";
import { idOf } from "@/lib/core/sending/act-on-callback";
import { currencyOf } from "@/lib/core/sending/judge-answer";
import type { Fetched, FetchedReturn, FetchedSale } from "@/lib/core/sending/sale-source";
import {
  chargeOf,
  installmentsOf,
  labelOf,
  minorUnitsOf,
  need,
  nothingFetched,
  readRow,
  timeOf,
} from "@/lib/providers/shared/fetched-rows";
import { NETAHSILAT_STATUS, netahsilatListedSchema, netahsilatReversalSchema } from "./wire";

export type Listed = z.output<typeof netahsilatListedSchema>;
export type Reversal = z.output<typeof netahsilatReversalSchema>;

/** A row that is not in its form has none of the fields. */
export const listedOf = (row: unknown): Listed =>
  netahsilatListedSchema.safeParse(row).data ?? netahsilatListedSchema.parse({});
export const reversalOf = (row: unknown): Reversal =>
  netahsilatReversalSchema.safeParse(row).data ?? netahsilatReversalSchema.parse({ payment: {} });

/** The list is not known to have a status. The check before the first send holds a sale that has failed. */
const STATUSES = new Map<string | null, FetchedSale["status"]>([
  [null, "captured"],
  [String(NETAHSILAT_STATUS.successful), "captured"],
  [String(NETAHSILAT_STATUS.failed), "failed"],
  [String(NETAHSILAT_STATUS.pending), "pending"],
]);

/** The values of `reversalType` are not documented, so a cancel counts as a refund of its amount. */
export function readReversals(rows: readonly Reversal[], timeZone: string): Fetched {
  const fetched = nothingFetched();
  const returns = new Map<string, FetchedReturn>();
  for (const { reversalId, reversalDate, proccessAmount, payment } of rows) {
    const saleId = idOf(payment.referenceNumber);
    readRow(fetched, { saleId, mayBeReturn: true }, () => {
      const currency = need(currencyOf(payment.currencyType), "currencyType");
      const row: FetchedReturn = {
        saleId: need(saleId, "referenceNumber"),
        key: need(idOf(reversalId), "reversalId"),
        type: "refund",
        providerRefundId: null,
        amount: need(chargeOf(proccessAmount, currency), "proccessAmount"),
        currency,
        at: timeOf(reversalDate, timeZone),
      };
      const name = `${saleId} ${row.key}`;
      const repeated = returns.get(name) ?? row;
      const isSame = repeated.amount === row.amount && repeated.at?.getTime() === row.at?.getTime();
      returns.set(name, need(isSame ? row : null, "reversalId"));
    });
  }
  return { ...fetched, returns: [...returns.values()] };
}

/** What was paid is what is left and what went back, so a sale is bad if one of its reversals is. */
export function readSales(rows: readonly Listed[], reversals: Fetched, timeZone: string): Fetched {
  const fetched = nothingFetched();
  for (const row of rows) {
    const saleId = idOf(row.referenceNumber);
    const returns = reversals.returns.filter((one) => one.saleId === saleId);
    const bad = reversals.badRows.find((one) => (one.saleId ?? saleId) === saleId);
    fetched.returns.push(...returns);
    if (bad) {
      fetched.badRows.push({ saleId, field: bad.field, mayBeReturn: bad.saleId !== null });
      continue;
    }
    readRow(fetched, { saleId, mayBeReturn: false }, () => {
      const currency = need(currencyOf(row.currencyType), "currencyType");
      const left = need(minorUnitsOf(row.lastAmount, currency), "lastAmount");
      const amount =
        left + sum(returns.map((one) => need(one.currency === currency ? one.amount : null, "currencyType")));
      // A refunded sale has been seen with a status that is not documented.
      const status =
        returns.length > 0 ? "captured" : need(STATUSES.get(row.transactionStatusId), "transactionStatusId");
      if (status === "failed" && amount === 0n) return;
      fetched.sales.push({
        id: need(saleId, "referenceNumber"),
        orderId: idOf(row.clientReferenceNumber),
        status,
        amount: need(amount || null, "lastAmount"),
        currency,
        paidAt: need(timeOf(row.transactionDate, timeZone), "transactionDate"),
        installmentCount: installmentsOf(row.installment),
        customer: {
          id: labelOf(row.agent?.agentCode, 128),
          name: labelOf(row.agent?.name, 200),
          email: labelOf(row.agent?.email, 254),
        },
      });
    });
  }
  return fetched;
}

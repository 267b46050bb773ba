import { idOf } from "@/lib/core/sending/act-on-callback";
import { currencyOf } from "@/lib/core/sending/judge-answer";
import type { Fetched, FetchedSale, FetchRequest } from "@/lib/core/sending/sale-source";
import {
  chargeOf,
  commissionOf,
  installmentsOf,
  labelOf,
  maskedPanOf,
  need,
  nothingFetched,
  readRow,
  timeOf,
} from "@/lib/providers/shared/fetched-rows";
import { FetchError, fetchErrorOf, type FindRequest } from "@/lib/providers/shared/http/http-sales";
import { unreadable } from "@/lib/providers/shared/http/sort-result";
import type { Transaction } from "./connect-answer";
import { PAYPORTER_PATHS, payporterErrorSchema, payporterPaymentSchema } from "./wire";

const STATUSES = new Map<string, FetchedSale["status"]>([
  ["SUCCESS", "captured"],
  ["CANCELLED", "captured"],
  ["PENDING", "pending"],
  ["FAILED", "failed"],
  ["REJECTED", "failed"],
]);

function saleOf(record: Transaction, timeZone: string): FetchedSale {
  const currency = need(currencyOf(record.currency), "currency");
  const amount = need(chargeOf(record.amount, currency), "amount");
  return {
    id: need(idOf(record.paymentId), "paymentId"),
    orderId: idOf(record.orderId),
    status: need(STATUSES.get(record.status), "status"),
    amount,
    currency,
    paidAt: need(timeOf(record.paymentDate, timeZone), "paymentDate"),
    installmentCount: installmentsOf(record.installmentCount),
    commission: commissionOf([record.merchantCommission], currency, amount),
    customer: { id: labelOf(record.customerId, 128) },
    card: {
      maskedPan: maskedPanOf(record.pan),
      holderName: labelOf(record.cardHolderName, 200),
      scheme: labelOf(record.cardScheme, 32),
      type: labelOf(record.cardType, 32),
    },
    refunded: record.status === "CANCELLED" ? amount : undefined,
  };
}

/** Sales and refunds have one form, and a sale's type is not documented. So a sale is what shows no sign of being else. */
export async function readRecord(
  { desk, account }: Pick<FetchRequest<unknown>, "desk" | "account">,
  record: Transaction,
): Promise<Fetched> {
  const fetched = nothingFetched();
  const saleId = idOf(record.paymentId);
  if (record.parentPaymentId || /REFUND|CANCEL|VOID|PRE_?AUTH/i.test(record.transactionType ?? ""))
    return fetched;
  const where = { providerRefundId: saleId, providerAccountId: account.id };
  if (saleId && (await desk.db.read.refund.findFirst({ where, select: { id: true } }))) return fetched;
  readRow(fetched, { saleId, mayBeReturn: false }, () =>
    fetched.sales.push(saleOf(record, account.timeZone)),
  );
  return fetched;
}

/** PayPorter cannot be asked by order. */
export async function findSale(
  request: FindRequest<unknown>,
  headers: Record<string, string>,
): Promise<Fetched> {
  const { client, by, text } = request;
  // Dots alone would be read as steps in the path.
  if (by === "order" || /^\.*$/.test(text)) return nothingFetched();
  const reply = await client.request({ method: "GET", path: PAYPORTER_PATHS.payment(text), headers });
  if (reply.failure) throw fetchErrorOf(reply);
  const error = reply.ok ? undefined : payporterErrorSchema.safeParse(reply.json).data;
  if (error && reply.status === 404) return nothingFetched();
  if (error) throw new FetchError("provider_error", error.message);
  const record = reply.ok ? payporterPaymentSchema.safeParse(reply.json).data : undefined;
  if (record?.paymentId !== text) throw fetchErrorOf({ failure: unreadable(reply) });
  return readRecord(request, record);
}

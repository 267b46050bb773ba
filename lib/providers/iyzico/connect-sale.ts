import { sum } from "@/lib/base/money/spread";
import type { ProviderSale } from "@/lib/core/payments/compare-with-provider";
import type { SaleReading } from "@/lib/core/sending/check-sale";
import { amountOf, saleMoneyOf } from "@/lib/core/sending/judge-answer";
import type { Unpaid } from "@/lib/core/sending/sort-code";
import type { HttpSaleRequest } from "@/lib/providers/shared/http/http-connector";
import { unreadable } from "@/lib/providers/shared/http/sort-result";
import type { Reported } from "./connect-look-up";
import { callIyzico, type Settings } from "./connect-request";
import { IYZICO_CODES, IYZICO_PATHS, iyzicoDetailSchema, iyzicoReportSchema } from "./wire";

type Request = HttpSaleRequest<Settings>;
type Priced = Pick<Reported, "paidPrice" | "currency"> & {
  itemTransactions?: Record<"paymentTransactionId" | "paidPrice", string | null>[] | null;
};

function saleOf(
  { refund }: Request,
  { paidPrice, currency, itemTransactions }: Priced,
): (ProviderSale & { amount: bigint }) | null {
  const money = saleMoneyOf(refund, { decimal: paidPrice, currency });
  const items = itemTransactions?.map((item) => ({
    id: item.paymentTransactionId ?? "",
    amount: amountOf(item.paidPrice, money?.currency ?? refund.currency),
  }));
  return money && { ...money, items };
}

/** A row without an error is paid, or may yet be. Null if the rows do not tell. */
function refundedOf(
  { cancels, itemTransactions, paymentRefundStatus }: Reported,
  amount: bigint,
  currency: string,
): bigint | null {
  if (paymentRefundStatus === "TOTALLY_REFUNDED") return amount;
  const rows = [...(cancels ?? []), ...(itemTransactions ?? []).flatMap((item) => item.refunds ?? [])];
  const open = rows.filter((row) => !row.errorCode && !row.errorMessage && !row.errorGroup);
  const parts = open.map((row) => amountOf(row.refundPrice, currency));
  const isLagging = parts.length === 0 && paymentRefundStatus === "PARTIALLY_REFUNDED";
  return isLagging || !parts.every((part) => part !== null) ? null : sum(parts);
}

function readingOf(failure: Unpaid): SaleReading {
  if (failure.code === IYZICO_CODES.detailNotFound) return { outcome: "missing" };
  return failure.outcome === "declined" ? { ...failure, outcome: "unknown" } : failure;
}

/** Only the report has refunds. A sale that is too new for it is read from its detail. */
export async function readSale(request: Request): Promise<SaleReading> {
  const fields = { locale: "tr", paymentId: request.reference };
  const report = await callIyzico(request, { path: IYZICO_PATHS.report, query: fields }, iyzicoReportSchema);
  if (report.failure) return readingOf(report.failure);
  const listed = report.value.payments?.find(({ paymentId }) => paymentId === request.reference);
  if (listed) {
    const sale = saleOf(request, listed);
    if (!sale) return unreadable({ status: 200 });
    const refunded = refundedOf(listed, sale.amount, sale.currency ?? request.refund.currency);
    if (refunded === null) return unreadable({ status: 200 });
    return { outcome: "read", sale: { ...sale, refunded, isUnpaid: (listed.paymentStatus ?? "1") !== "1" } };
  }
  const detail = await callIyzico(request, { path: IYZICO_PATHS.detail, fields }, iyzicoDetailSchema);
  if (detail.failure) return readingOf(detail.failure);
  const sale = saleOf(request, detail.value);
  const isUnpaid = (detail.value.paymentStatus ?? "SUCCESS") !== "SUCCESS";
  return sale ? { outcome: "read", sale: { ...sale, isUnpaid } } : unreadable({ status: 200 });
}

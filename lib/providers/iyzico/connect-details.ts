import { validate as isUuid } from "uuid";
import { z } from "zod";
import { sum } from "@/lib/base/money/spread";
import { idOf } from "@/lib/core/sending/act-on-callback";
import { currencyOf } from "@/lib/core/sending/judge-answer";
import type { Fetched, FetchedReturn, FetchedSale } from "@/lib/core/sending/sale-source";
import {
  chargeOf,
  commissionOf,
  installmentsOf,
  labelOf,
  maskedPanOf,
  minorUnitsOf,
  need,
  nothingFetched,
  readRow,
  timeOf,
} from "@/lib/providers/shared/fetched-rows";
import { fetchErrorOf, type FindRequest, type HttpFetch } from "@/lib/providers/shared/http/http-sales";
import { callIyzico, type Settings, sortError } from "./connect-request";
import { IYZICO_CODES, IYZICO_PATHS, iyzicoReportedSaleSchema } from "./wire";

type Request = HttpFetch<Settings>;
type Reported = z.output<typeof iyzicoReportedSaleSchema>;
type Reversal = NonNullable<Reported["cancels"]>[number] & Pick<FetchedReturn, "type" | "itemId">;

const answerSchema = z.object({ payments: z.array(z.unknown()) });
const UUID_LENGTH = 36;

/** iyzico puts a Z after its own wall-clock time. */
export function iyzicoTimeOf(text: string | null, timeZone: string): Date | null {
  return timeOf(text?.replace(/Z$/, "") ?? null, timeZone);
}

/** None unless each has an id and they add up to the kuruş. The sale is then refunded by amount. */
function itemsOf({ itemTransactions }: Reported, amount: bigint, currency: string): FetchedSale["items"] {
  const items = (itemTransactions ?? []).flatMap((item) => {
    const [id, paid] = [idOf(item.paymentTransactionId), minorUnitsOf(item.paidPrice, currency)];
    return id && paid !== null ? { id, amount: paid, shopItemId: idOf(item.itemId) ?? undefined } : [];
  });
  return sum(items.map((item) => item.amount)) === amount ? items : undefined;
}

function saleOf(payment: Reported, timeZone: string): FetchedSale {
  const { fraudStatus, phase, binNumber, lastFourDigits } = payment;
  const currency = need(currencyOf(payment.currency), "currency");
  const amount = need(chargeOf(payment.paidPrice, currency), "paidPrice");
  return {
    id: need(idOf(payment.paymentId), "paymentId"),
    orderId: idOf(payment.basketId) ?? idOf(payment.paymentConversationId),
    status:
      fraudStatus === "-1" ? "failed" : fraudStatus === "0" || phase === "PRE_AUTH" ? "pending" : "captured",
    amount,
    currency,
    paidAt: need(iyzicoTimeOf(payment.createdDate, timeZone), "createdDate"),
    installmentCount: installmentsOf(payment.installment),
    commission: commissionOf([payment.iyziCommissionRateAmount, payment.iyziCommissionFee], currency, amount),
    card: {
      maskedPan: maskedPanOf(lastFourDigits && (binNumber ?? "").padEnd(12, "*") + lastFourDigits),
      scheme: labelOf(payment.cardAssociation, 32),
      type: labelOf(payment.cardType, 32),
    },
    items: itemsOf(payment, amount, currency),
  };
}

function reversalsOf({ cancels, itemTransactions }: Reported): Reversal[] {
  const refunds = (itemTransactions ?? []).flatMap(({ paymentTransactionId, refunds: rows }) =>
    (rows ?? []).map((row): Reversal => ({
      ...row,
      type: "refund",
      itemId: idOf(paymentTransactionId) ?? undefined,
      refundId: row.refundTxId,
      cancelConversationId: row.refundConversationId,
    })),
  );
  return [...(cancels ?? []).map((row): Reversal => ({ ...row, type: "cancel" })), ...refunds];
}

/** Our requests carry their attempt's id, with a number after it for each item. */
async function findOurRefund({ desk }: Request, conversationId: string | null): Promise<string | undefined> {
  const id = conversationId?.slice(0, UUID_LENGTH) ?? "";
  if (!isUuid(id)) return undefined;
  return (await desk.db.read.attempt.findUnique({ where: { id }, select: { refundId: true } }))?.refundId;
}

async function addReturns(
  request: Request,
  fetched: Fetched,
  payment: Reported,
  sale: FetchedSale,
): Promise<void> {
  const { id: saleId, currency: saleCurrency } = sale;
  const { paymentRefundStatus: status } = payment;
  const rows = reversalsOf(payment);
  const isRefunded = status === "PARTIALLY_REFUNDED" || status === "TOTALLY_REFUNDED";
  if (isRefunded && rows.length === 0) fetched.badRows.push({ saleId, field: "refunds", mayBeReturn: true });
  for (const row of rows) {
    const { type, itemId } = row;
    const hasError = Boolean(row.errorCode || row.errorMessage || row.errorGroup);
    const saysPaid = row.refundStatus === "1";
    if (hasError && !saysPaid && sortError(row, "record").outcome !== "unknown") continue;
    const isPaid = saysPaid && !hasError && (type === "cancel" || isRefunded);
    const refundId = await findOurRefund(request, row.cancelConversationId);
    // Its own look-ups follow a refund of ours that is in doubt.
    if (refundId && !isPaid) continue;
    readRow(fetched, { saleId, mayBeReturn: true }, () => {
      const id = need(idOf(row.refundId), type === "cancel" ? "refundId" : "refundTxId");
      const currency =
        row.currencyCode === null ? saleCurrency : need(currencyOf(row.currencyCode), "currencyCode");
      fetched.returns.push({
        saleId,
        key: `${type} ${id}`,
        type,
        providerRefundId: id,
        refundId,
        amount: need(chargeOf(row.refundPrice, currency), "refundPrice"),
        currency,
        at: iyzicoTimeOf(row.createdDate, request.account.timeZone),
        itemId,
        unsure: !isPaid,
      });
    });
  }
}

export interface Details extends Fetched {
  /** For each payment that iyzico listed, paid or not, how many refunds and cancels it showed. */
  listed: Map<string, Record<"refund" | "cancel", number>>;
}

/** The payments with this id, or with this conversation id. An attempt to pay that did not succeed is no sale. */
export async function readDetails(request: Request, by: "id" | "order", text: string): Promise<Details> {
  const query = { locale: "tr", [by === "id" ? "paymentId" : "paymentConversationId"]: text };
  const report = await callIyzico(request, { path: IYZICO_PATHS.report, query }, answerSchema);
  const details: Details = { ...nothingFetched(), listed: new Map() };
  if (report.failure) {
    const { code } = report.failure;
    // iyzico's ids are numbers, so it may refuse to look for any other text.
    const isNoId = by === "id" && !/^\d+$/.test(text) && code === IYZICO_CODES.badRequest;
    if (isNoId || code === IYZICO_CODES.detailNotFound) return details;
    throw fetchErrorOf(report);
  }
  for (const row of report.value.payments) {
    const payment = iyzicoReportedSaleSchema.safeParse(row).data;
    const saleId = by === "id" ? text : idOf(payment?.paymentId ?? null);
    if (payment?.paymentId && payment.paymentId !== saleId) continue;
    const count = (type: string): number =>
      (payment ? reversalsOf(payment) : []).filter((one) => one.type === type).length;
    if (saleId) details.listed.set(saleId, { refund: count("refund"), cancel: count("cancel") });
    const before = details.sales.length;
    readRow(details, { saleId, mayBeReturn: !payment || count("refund") + count("cancel") > 0 }, () => {
      const read = need(payment, "payments");
      if (need(read.paymentStatus, "paymentStatus") === "1")
        details.sales.push(saleOf(read, request.account.timeZone));
    });
    const sale = details.sales[before];
    if (payment && sale) await addReturns(request, details, payment, sale);
  }
  return details;
}

export async function find(request: FindRequest<Settings>): Promise<Fetched> {
  const { sales, returns, badRows } = await readDetails(request, request.by, request.text);
  return { sales, returns, badRows };
}

import type { z } from "zod";
import { idOf } from "@/lib/core/sending/act-on-callback";
import { currencyOf } from "@/lib/core/sending/judge-answer";
import type { Fetched, FetchedSale } from "@/lib/core/sending/sale-source";
import {
  installmentsOf,
  maskedPanOf,
  need,
  nothingFetched,
  readRow,
  timeOf,
} from "@/lib/providers/shared/fetched-rows";
import { FetchError, fetchErrorOf, type FindRequest } from "@/lib/providers/shared/http/http-sales";
import { unreadable } from "@/lib/providers/shared/http/sort-result";
import { PAYTALYA_PATHS, paytalyaErrorSchema, paytalyaPaymentSchema } from "./wire";

type Payment = z.output<typeof paytalyaPaymentSchema>;

export const PAID_STATUSES = ["captured", "partially_refunded", "refunded", "voided"];

export const kurusOf = (text: string | null): bigint | null =>
  /^\d{1,15}$/.test(text ?? "") ? BigInt(text ?? "") : null;

function statusOf({ status }: Payment): FetchedSale["status"] | null {
  if (PAID_STATUSES.includes(status)) return "captured";
  if (["initiated", "authenticated", "capture_pending"].includes(status)) return "pending";
  return status === "failed" || status === "expired" ? "failed" : null;
}

function saleOf(payment: Payment, timeZone: string): FetchedSale {
  const amount = need(kurusOf(payment.amount) || null, "amount");
  return {
    id: need(idOf(payment.paymentCode), "paymentCode"),
    orderId: idOf(payment.partnerTxCode),
    status: need(statusOf(payment), "status"),
    amount,
    currency: need(currencyOf(payment.currency), "currency"),
    paidAt: need(timeOf(payment.createdAt, timeZone), "createdAt"),
    installmentCount: installmentsOf(payment.installmentCount),
    commission: kurusOf(payment.commissionAmount) ?? undefined,
    card: { maskedPan: maskedPanOf(payment.maskedPan) },
    refunded: payment.status === "voided" || payment.status === "refunded" ? amount : undefined,
  };
}

function fetchedOf(payment: Payment, timeZone: string): Fetched {
  const fetched = nothingFetched();
  const saleId = idOf(payment.paymentCode);
  readRow(fetched, { saleId, mayBeReturn: false }, () => fetched.sales.push(saleOf(payment, timeZone)));
  for (const { refundId, amount, status } of payment.refunds ?? []) {
    if (status === "declined") continue;
    readRow(fetched, { saleId, mayBeReturn: true }, () =>
      fetched.returns.push({
        saleId: need(saleId, "paymentCode"),
        key: need(idOf(refundId), "refundId"),
        type: "refund",
        providerRefundId: idOf(refundId),
        amount: need(kurusOf(amount) || null, "amount"),
        currency: currencyOf(payment.currency),
        at: null,
        unsure: status !== "approved",
      }),
    );
  }
  return fetched;
}

export async function findSale(
  { client, account, by, text }: FindRequest<unknown>,
  headers: Record<string, string>,
): Promise<Fetched> {
  // Dots alone would be read as steps in the path.
  if (/^\.*$/.test(text)) return nothingFetched();
  const path = by === "id" ? PAYTALYA_PATHS.payment(text) : PAYTALYA_PATHS.order(text);
  const reply = await client.request({ method: "GET", path, headers });
  if (reply.failure) throw fetchErrorOf(reply);
  const error = paytalyaErrorSchema.safeParse(reply.json).data?.error;
  if (error && reply.status === 404) return nothingFetched();
  if (error) throw new FetchError("provider_error", error.message ?? error.code);
  const payment = reply.ok ? paytalyaPaymentSchema.safeParse(reply.json).data : undefined;
  if (!payment || (by === "id" ? payment.paymentCode : payment.partnerTxCode) !== text)
    throw fetchErrorOf({ failure: unreadable(reply) });
  return fetchedOf(payment, account.timeZone);
}

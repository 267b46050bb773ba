import { parseInput } from "@/lib/base/errors/app-error";
import { MAX_ITEMS, type PaymentInput, paymentInputSchema } from "@/lib/core/payments/payment-input";
import { derivedReference } from "@/lib/core/payments/payment-lines";
import type { FetchedSale } from "@/lib/core/sending/sale-source";

/** The reference of a sale whose id is already that of another account's sale, or of a shop's order. */
export const referenceBeside = (saleId: string, accountId: string): string =>
  derivedReference(saleId, accountId.slice(-8));

/** A fetched sale as a payment, or a refusal. A detail that we would not store is left out, and the sale stays. */
export function inputOfFetched(sale: FetchedSale): PaymentInput {
  const { id, status, currency, orderId, installmentCount, commission, customer, card, items = [] } = sale;
  const money = { amount: Number(sale.amount), currency, paidAt: sale.paidAt.toISOString(), status };
  const required = { reference: id, providerReference: id, ...money };
  const details = {
    orderId,
    installmentCount,
    commission: commission === undefined ? undefined : Number(commission),
    customer,
    card,
    items: (items.length > MAX_ITEMS ? [] : items).map((item) => ({
      providerReference: item.id,
      name: item.shopItemId || item.id,
      quantity: 1,
      amount: Number(item.amount),
    })),
  };
  const whole = paymentInputSchema.safeParse({ ...required, ...details });
  if (whole.success) return whole.data;
  const usable = Object.entries(details).filter(
    ([name, value]) => paymentInputSchema.safeParse({ ...required, [name]: value }).success,
  );
  return parseInput(paymentInputSchema, { ...required, ...Object.fromEntries(usable) });
}

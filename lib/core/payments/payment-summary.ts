import { lastFourOf } from "@/lib/base/text/card-number";
import { ERASED } from "@/lib/base/text/erased";
import type { Payment } from "@/lib/db/models";
import { type Breakdown, breakdownOf } from "./breakdown";

type OwnFields =
  | ("id" | "status" | "retiredAt" | "currency" | "sandbox" | "paidAt" | "customerEmail" | "cardScheme")
  | ("chargedBack" | "excess");

/** A payment as staff see it in any list. */
export interface PaymentSummary extends Pick<Payment, OwnFields>, Breakdown {
  order: string;
  customerName: string | null;
  lastFour: string | null;
}

/** What staff and customers call a payment. */
export function orderLabel({ orderId, reference }: Pick<Payment, "orderId" | "reference">): string {
  return orderId ?? reference;
}

/** What staff call a payment's customer. */
export function customerLabel(
  payment: Pick<Payment, "customerName" | "cardHolderName" | "erasedAt">,
): string | null {
  return payment.erasedAt ? ERASED : (payment.customerName ?? payment.cardHolderName);
}

export function paymentSummary(payment: Payment): PaymentSummary {
  const { id, status, currency, sandbox, paidAt, customerEmail, cardScheme } = payment;
  const { retiredAt, chargedBack, excess } = payment;
  return {
    id,
    status,
    retiredAt,
    chargedBack,
    excess,
    currency,
    sandbox,
    paidAt,
    customerEmail,
    cardScheme,
    ...breakdownOf(payment),
    order: orderLabel(payment),
    customerName: customerLabel(payment),
    lastFour: lastFourOf(payment.cardMaskedPan),
  };
}

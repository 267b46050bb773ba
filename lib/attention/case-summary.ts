import type { Attention, ConnectorName, Payment, Prisma, Refund } from "@/lib/db/models";
import type { Hold } from "@/lib/payments/breakdown";
import { refundNumber } from "@/lib/refunds/refund-number";
import { holdOfRefund } from "@/lib/refunds/wait-of";
import { isDisputed } from "./refund-standing";

export const WITH_SUMMARY = {
  payment: true,
  account: { select: { name: true, connector: true } },
} satisfies Prisma.RefundInclude;

type Row = Prisma.RefundGetPayload<{ include: typeof WITH_SUMMARY }>;

/**
 * Why a person is needed. A mismatch after a refund's outcome is settled differently from one before it, and a refund
 * to pay by hand must not be paid while it is held.
 */
export type Trouble = Attention | "disputed" | "held";

export interface CaseSummary extends Pick<
  Refund,
  "id" | "status" | "amount" | "currency" | "sandbox" | "createdAt" | "dueAt"
> {
  number: string;
  trouble: Trouble | null;
  hold: Hold | null;
  payment: Pick<Payment, "id" | "reference" | "providerReference" | "customerName">;
  account: { name: string; connector: ConnectorName };
}

export function summaryOf(refund: Row): CaseSummary {
  const { id, status, amount, currency, sandbox, createdAt, dueAt, payment, account } = refund;
  const { reference, providerReference, customerName } = payment;
  const hold = holdOfRefund(refund);
  const attention = hold && refund.attention === "manual" ? "held" : refund.attention;
  const trouble = isDisputed(refund) ? "disputed" : attention;
  return {
    id,
    number: refundNumber(refund),
    status,
    trouble,
    hold,
    amount,
    currency,
    sandbox,
    createdAt,
    dueAt,
    payment: { id: payment.id, reference, providerReference, customerName },
    account,
  };
}

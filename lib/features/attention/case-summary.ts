import { isDisputed } from "@/lib/core/outside-refunds/refund-standing";
import type { Hold } from "@/lib/core/payments/breakdown";
import { customerLabel } from "@/lib/core/payments/payment-summary";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { holdOfRefund } from "@/lib/core/refunds/wait-of";
import type { Attention, ConnectorName, Installation, Payment, Prisma, Refund } from "@/lib/db/models";

export const WITH_SUMMARY = {
  payment: true,
  account: { select: { name: true, connector: true, pausedAt: true } },
} satisfies Prisma.RefundInclude;

type Row = Prisma.RefundGetPayload<{ include: typeof WITH_SUMMARY }>;

/**
 * Why a person is needed. A mismatch after a refund's outcome is resolved differently from one before it, and a refund
 * to pay by hand must not be paid while it is held or its account is paused.
 */
export type Trouble = Attention | "disputed" | "held" | "paused" | "in_run" | "owed" | "review";

export interface CaseSummary extends Pick<
  Refund,
  "id" | "status" | "amount" | "currency" | "sandbox" | "createdAt" | "dueAt" | "owedAmount" | "payoutRun"
> {
  number: string;
  trouble: Trouble | null;
  hold: Hold | null;
  payment: Pick<Payment, "id" | "reference" | "providerReference" | "customerName">;
  account: { name: string; connector: ConnectorName };
}

export function summaryOf(refund: Row, { restoredAt }: Pick<Installation, "restoredAt">): CaseSummary {
  const { id, status, amount, currency, sandbox, createdAt, dueAt, payment, account } = refund;
  const { reference, providerReference } = payment;
  const hold = holdOfRefund(refund, restoredAt !== null);
  const toPay = refund.payoutRun === null ? "manual" : "in_run";
  const byHand = hold ? "held" : account.pausedAt ? "paused" : toPay;
  const attention = refund.attention === "manual" ? byHand : refund.attention;
  const owed = refund.debt === "owed" || refund.debt === "review" ? refund.debt : null;
  const trouble = isDisputed(refund) ? "disputed" : (attention ?? owed);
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
    owedAmount: refund.owedAmount,
    payoutRun: refund.payoutRun,
    payment: { id: payment.id, reference, providerReference, customerName: customerLabel(payment) },
    account: { name: account.name, connector: account.connector },
  };
}

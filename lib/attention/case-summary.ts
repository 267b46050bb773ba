import type { Attention, ConnectorName, Prisma, Refund } from "@/lib/db/models";
import { refundNumber } from "@/lib/refunds/refund-number";
import { isDisputed } from "./refund-standing";

export const WITH_SUMMARY = {
  payment: { select: { id: true, reference: true, providerReference: true, customerName: true } },
  account: { select: { name: true, connector: true } },
} satisfies Prisma.RefundInclude;

type Row = Prisma.RefundGetPayload<{ include: typeof WITH_SUMMARY }>;

/** Why a person is needed. A mismatch after a refund's outcome is settled differently from one before it. */
export type Trouble = Attention | "disputed";

export interface CaseSummary extends Pick<
  Refund,
  "id" | "status" | "amount" | "currency" | "sandbox" | "createdAt" | "dueAt"
> {
  number: string;
  trouble: Trouble | null;
  payment: Row["payment"];
  account: { name: string; connector: ConnectorName };
}

export function summaryOf(refund: Row): CaseSummary {
  const { id, status, amount, currency, sandbox, createdAt, dueAt, payment, account } = refund;
  const trouble = isDisputed(refund) ? "disputed" : refund.attention;
  return {
    id,
    number: refundNumber(refund),
    status,
    trouble,
    amount,
    currency,
    sandbox,
    createdAt,
    dueAt,
    payment,
    account,
  };
}

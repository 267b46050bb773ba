import type { Hold } from "@/lib/core/payments/breakdown";
import { customerLabel, orderLabel } from "@/lib/core/payments/payment-summary";
import { isPaidInDoubt, OPEN_PROPOSALS } from "@/lib/core/refunds/in-doubt";
import { labelOfReason, readReasonOptions, type ReasonLabel } from "@/lib/core/refunds/reason-labels";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { ALREADY_PAID, OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import { holdOfRefund, type Wait, waitOf } from "@/lib/core/refunds/wait-of";
import type { Reader } from "@/lib/db/database";
import type { Decision, Payment, ProviderAccount, Refund } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";

/** What a summary needs beside the refund's own row. */
export const SUMMARY_RELATIONS = {
  payment: true,
  partner: { select: { name: true } },
  account: {
    select: {
      name: true,
      connector: true,
      pausedAt: true,
      timeZone: true,
      dayEndTime: true,
      sameDayPartial: true,
      refundWindowDays: true,
    },
  },
  requestedBy: { select: { name: true } },
  proposals: OPEN_PROPOSALS,
  payouts: { select: { changedById: true } },
  approvals: {
    select: {
      userId: true,
      decision: true,
      comment: true,
      payoutVersion: true,
      createdAt: true,
      user: { select: { name: true } },
    },
    orderBy: { createdAt: "asc" },
  },
} as const;

export type RefundWithRelations = Refund & {
  payment: Payment;
  partner: { name: string };
  account: Pick<ProviderAccount, keyof typeof SUMMARY_RELATIONS.account.select>;
  requestedBy: { name: string } | null;
  proposals: { refundVersion: number }[];
  payouts: { changedById: string | null }[];
  approvals: {
    payoutVersion: number;
    userId: string;
    decision: Decision;
    comment: string | null;
    createdAt: Date;
    user: { name: string };
  }[];
};

type OwnFields =
  | ("id" | "status" | "method" | "amount" | "currency" | "sandbox" | "source" | "attention" | "paymentId")
  | ("maskedIban" | "payoutVersion")
  | ("approvalsGiven" | "approvalsRequired" | "resultMessage" | "bankReference")
  | ("createdAt" | "dueAt" | "settledAt" | "payoutRun");

/** A refund as staff see it in any list. */
export interface RefundSummary extends Pick<Refund, OwnFields> {
  number: string;
  order: string;
  customerName: string | null;
  /** The user who asked, or else the partner. */
  requester: string;
  reason: ReasonLabel | null;
  open: boolean;
  /** It failed, and its customer still waits for the money. */
  owed: boolean;
  /** Cancelled or failed, but the provider has paid it, which another refund then records. */
  paidElsewhere: boolean;
  inDoubt: boolean;
  wait: Wait | null;
  hold: Hold | null;
  /** One that no longer `counts` was made before the IBAN changed. */
  decisions: { by: string; decision: Decision; comment: string | null; at: Date; counts: boolean }[];
}

/** Reads what all summaries share, and gives the function that makes one. */
export async function refundSummarizer(
  reader: Reader,
): Promise<(refund: RefundWithRelations) => RefundSummary> {
  const reasons = await readReasonOptions(reader);
  const restored = (await readInstallation(reader)).restoredAt !== null;
  return (refund) => {
    const { id, status, method, amount, currency, sandbox, source, attention, paymentId } = refund;
    const { approvalsGiven, approvalsRequired, resultMessage, bankReference } = refund;
    const { createdAt, dueAt, settledAt, payment, account } = refund;
    return {
      id,
      status,
      method,
      amount,
      currency,
      sandbox,
      source,
      attention,
      payoutRun: refund.payoutRun,
      paymentId,
      approvalsGiven,
      approvalsRequired,
      resultMessage,
      bankReference,
      createdAt,
      dueAt,
      settledAt,
      maskedIban: refund.maskedIban,
      payoutVersion: refund.payoutVersion,
      number: refundNumber(refund),
      order: orderLabel(payment),
      customerName: customerLabel(payment),
      requester: (refund.requestedBy ?? refund.partner).name,
      reason: labelOfReason(refund.reason, reasons),
      open: OPEN_STATUSES.includes(status),
      owed: refund.debt === "owed",
      paidElsewhere:
        refund.owedAmount === 0n &&
        (status === "cancelled" || status === "failed") &&
        refund.resultCode === ALREADY_PAID.code,
      inDoubt: isPaidInDoubt(refund),
      wait: waitOf(refund, { account, restored }),
      hold: holdOfRefund(refund, restored),
      decisions: refund.approvals.map(({ user, decision, comment, createdAt: at, payoutVersion }) => ({
        counts: payoutVersion === refund.payoutVersion,
        by: user.name,
        decision,
        comment,
        at,
      })),
    };
  };
}

/** The summaries of at most a page of refunds that the caller has already found, in their order. */
export async function summarizeRefunds(
  reader: Reader,
  found: readonly { number: number }[],
): Promise<RefundSummary[]> {
  if (found.length === 0) return [];
  const numbers = found.map(({ number }) => number);
  const rows = await reader.refund.findMany({
    where: { number: { in: numbers } },
    include: SUMMARY_RELATIONS,
  });
  rows.sort((a, b) => numbers.indexOf(a.number) - numbers.indexOf(b.number));
  return rows.map(await refundSummarizer(reader));
}

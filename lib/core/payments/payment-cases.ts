import { AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import type { Reader } from "@/lib/db/database";
import type { CaseKind, CaseOutcome, Payment, PaymentCase } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { auditPayment } from "./audit-payment";

// After opening or closing a case, call `updateCasesAndHold`: the payment's hold follows from its cases.

export const NO_PROPOSAL = {
  proposal: null,
  proposedAmount: null,
  proposedRefundId: null,
  evidence: null,
  proposedById: null,
  proposedByName: null,
} as const;

/** The cases of money that the customer should give back. They can end in parts. */
export const OWED_BACK: CaseKind[] = ["overpaid", "paid_twice"];

export function caseChanged(): AppError {
  return new AppError("changed_meanwhile", "This case has changed meanwhile. Look at the payment again.");
}

/** The oldest first. */
export async function readOpenCases(
  reader: Reader,
  paymentId: string,
  kind?: CaseKind,
): Promise<PaymentCase[]> {
  // Not filtered by outcome, which would tempt the database to read all open cases.
  const cases = await reader.paymentCase.findMany({ where: { paymentId, kind }, orderBy: { id: "asc" } });
  return cases.filter(({ outcome }) => outcome === null);
}

interface NewCase {
  kind: CaseKind;
  amount: bigint;
  data?: object;
  other?: string;
  evidence?: string;
}

export async function openCase(
  ctx: WriteContext,
  payment: Payment,
  { kind, amount, data = {}, other, evidence }: NewCase,
): Promise<PaymentCase> {
  const opened = await ctx.tx.paymentCase.create({
    data: {
      id: newId(),
      paymentId: payment.id,
      kind,
      amount,
      data: JSON.stringify(data),
      openedAt: ctx.now,
    },
  });
  const details = { kind, amount: Number(amount), other: other ?? null, evidence: evidence ?? null };
  auditPayment(ctx, payment, "payment.case_opened", details);
  return opened;
}

/** Notes one person's word on an open case, for a second to confirm. */
export async function proposeOutcome(
  ctx: WriteContext,
  payment: Payment,
  open: PaymentCase,
  {
    outcome,
    amount = open.amount,
    refundId,
    evidence,
  }: { outcome: CaseOutcome; amount?: bigint; refundId?: string; evidence: string },
): Promise<void> {
  const { tx, actor } = ctx;
  // The files of an earlier proposal stay on the timeline, but are no evidence for this one.
  await tx.attachment.updateMany({ where: { findingId: open.id }, data: { findingId: null } });
  await tx.paymentCase.updateMany({
    where: { id: open.id },
    data: {
      proposal: outcome,
      proposedAmount: amount,
      proposedRefundId: refundId,
      evidence,
      proposedById: actor.id,
      proposedByName: actor.name,
    },
  });
  auditPayment(ctx, payment, "payment.case_proposed", {
    kind: open.kind,
    amount: Number(amount),
    outcome,
    evidence,
  });
}

export async function closeCase(
  ctx: WriteContext,
  payment: Payment,
  open: PaymentCase,
  { outcome, evidence = null }: { outcome: CaseOutcome; evidence?: string | null },
): Promise<void> {
  const { tx, actor, now } = ctx;
  const isProposed = outcome === open.proposal;
  const amount = (isProposed && open.proposedAmount) || open.amount;
  await tx.paymentCase.updateMany({
    where: { id: open.id },
    data: { outcome, amount, closedAt: now, closedById: actor.id },
  });
  auditPayment(ctx, payment, "payment.case_closed", {
    kind: open.kind,
    amount: Number(amount),
    outcome,
    proposedBy: isProposed ? open.proposedByName : null,
    evidence,
  });
}

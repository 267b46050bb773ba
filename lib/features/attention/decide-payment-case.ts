import { z } from "zod";
import { invalidField, parseInput, AppError } from "@/lib/base/errors/app-error";
import { positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { answerOtherRefund, confirmSameRefund, findTwin } from "@/lib/core/outside-refunds/answer-question";
import { evidenceSchema } from "@/lib/core/outside-refunds/evidence";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { applyVerdict, chargebackOfCase } from "@/lib/core/payments/chargebacks";
import { otherPaymentOf } from "@/lib/core/payments/duplicates";
import { lockSale } from "@/lib/core/payments/find-payment";
import { flagPaidTwice, twinsOf } from "@/lib/core/payments/paid-twice";
import {
  caseChanged,
  closeCase,
  NO_PROPOSAL,
  OWED_BACK,
  proposeOutcome,
} from "@/lib/core/payments/payment-cases";
import { checkAgain, setSaleCheck } from "@/lib/core/payments/sale-cases";
import { updateCasesAndHold } from "@/lib/core/payments/update-cases-and-hold";
import { applyCorrection, proposedCorrectionOf } from "@/lib/core/recording/correct-payment";
import { joinByHand } from "@/lib/core/recording/merge-records";
import { planCorrection } from "@/lib/core/recording/plan-correction";
import { attachmentsShape, linkAttachments } from "@/lib/core/refunds/link-attachments";
import type { CaseKind, CaseOutcome, Payment, PaymentCase } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const ANSWERS = [
  "recovered",
  "written_off",
  "mistake",
  "separate",
  "same_sale",
  "same_refund",
  "other_refund",
  "overruled",
  "released",
  "recheck",
] as const;
export type CaseAnswer = (typeof ANSWERS)[number];

/** What a person can say of each kind of case. A chargeback's case ends when its refunds fit, or are withdrawn. */
export const ANSWERS_TO: Record<CaseKind, readonly CaseAnswer[]> = {
  overpaid: ["recovered", "written_off", "mistake"],
  chargeback: [],
  duplicate: ["same_sale", "separate"],
  reported_refund: ["same_refund", "other_refund", "mistake"],
  correction: [],
  chargeback_won: [],
  contradicted: [],
  sale_differs: ["recheck", "overruled"],
  sale_unread: ["recheck", "released"],
  provider_notice: ["overruled"],
  paid_twice: ["recovered", "written_off", "separate"],
};

/** These give money up, or let more of it leave. */
const PROPOSALS = [
  "recovered",
  "written_off",
  "mistake",
  "corrected",
  "won",
  "separate",
  "same_refund",
  "overruled",
] as const;
export const TAKES_TWO: readonly (CaseOutcome | CaseAnswer)[] = PROPOSALS;

export const caseAnswerSchema = z.object({
  caseId: z.string(),
  answer: z.enum(ANSWERS),
  /** For every answer but "recheck", which states nothing. */
  evidence: z.string().optional(),
  /** A part of an overpayment. The rest stays open. */
  amount: positiveMinorUnitsSchema.nullish(),
  /** For "same_refund". */
  refundId: z.string().nullish(),
  ...attachmentsShape,
});

const withEvidenceSchema = z.object({ evidence: evidenceSchema });

/** `proposal`, `amount` and `refundId` are what the second person saw. */
export const caseConfirmationSchema = z.object({
  caseId: z.string(),
  proposal: z.enum(PROPOSALS),
  amount: positiveMinorUnitsSchema,
  refundId: z.string().nullish(),
});

export const caseDeclineSchema = z.object({
  caseId: z.string(),
  comment: freeText(MAX_NOTE_LENGTH).nullish(),
});

function withCase(
  desk: Desk,
  { actor, caseId: id }: { actor: Actor; caseId: string },
  work: (ctx: WriteContext, payment: Payment, open: PaymentCase) => Promise<unknown>,
): Promise<void> {
  requirePermission(actor, "refund.resolve");
  if (actor.type !== "user") throw new AppError("forbidden", "Only a person can decide on a refund.");
  return runWrite(desk, actor, async (ctx) => {
    const { tx } = ctx;
    const found = await tx.paymentCase.findUnique({ where: { id } });
    if (!found) throw new AppError("not_found", "No case has this id.");
    const payment = await lockSale(tx, actor, found.paymentId);
    const open = await tx.paymentCase.findUniqueOrThrow({ where: { id } });
    if (open.outcome) throw caseChanged();
    await work(ctx, payment, open);
  });
}

async function applyAnswer(
  ctx: WriteContext,
  payment: Payment,
  open: PaymentCase,
  {
    answer,
    amount: part,
    refundId,
    evidence,
  }: Omit<z.output<typeof caseAnswerSchema>, "caseId"> & { evidence: string },
): Promise<unknown> {
  if (!ANSWERS_TO[open.kind].includes(answer)) throw invalidField("answer", "Invalid option");
  if (answer === "other_refund") return answerOtherRefund(ctx, payment, open, evidence);
  if (answer === "same_sale") return joinByHand(ctx, payment, { otherId: otherPaymentOf(open), evidence });
  if (answer === "recheck") return checkAgain(ctx, payment, open);
  if (answer === "released") {
    await closeCase(ctx, payment, open, { outcome: answer, evidence });
    return updateCasesAndHold(ctx, await setSaleCheck(ctx, payment, "waived"));
  }

  if (open.proposal) throw caseChanged();
  if (answer === "same_refund") {
    const { twin } = await findTwin(ctx, payment, open, refundId ?? "");
    return proposeOutcome(ctx, payment, open, { outcome: answer, refundId: twin.id, evidence });
  }
  const amount = (OWED_BACK.includes(open.kind) && part) || open.amount;
  if (amount > open.amount) throw invalidField("amount", "Must not be more than was overpaid");
  // Any other overpayment comes from a chargeback, which has a verdict of its own.
  if (open.kind === "overpaid" && answer === "mistake" && amount > payment.excess) {
    throw invalidField("answer", "If the chargeback is wrong, mark it as won");
  }
  await proposeOutcome(ctx, payment, open, { outcome: answer, amount, evidence });
}

/** Ends a case, or proposes to where that takes two people. */
export async function answerPaymentCase(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof caseAnswerSchema>,
): Promise<void> {
  const { caseId, ...given } = parseInput(caseAnswerSchema, input);
  const evidence = given.answer === "recheck" ? "" : parseInput(withEvidenceSchema, input).evidence;

  await withCase(desk, { actor, caseId }, async (ctx, payment, open) => {
    await applyAnswer(ctx, payment, open, { ...given, evidence });
    const findingId = TAKES_TWO.includes(given.answer) ? open.id : undefined;
    await linkAttachments(ctx, given, { purpose: "evidence", paymentId: payment.id, findingId });
  });
}

/** The second person's consent. */
export async function confirmPaymentCase(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof caseConfirmationSchema>,
): Promise<void> {
  const { caseId, proposal, amount, refundId = null } = parseInput(caseConfirmationSchema, input);

  await withCase(desk, { actor, caseId }, async (ctx, payment, open) => {
    const { tx, now } = ctx;
    if (open.proposal !== proposal || (open.proposedAmount ?? open.amount) !== amount) throw caseChanged();
    if (open.proposedRefundId !== refundId) throw caseChanged();
    if (open.proposedById === actor.id)
      throw new AppError("own_request", "Someone else must confirm your own proposal.");
    if (proposal === "same_refund") return confirmSameRefund(ctx, payment, open);
    await closeCase(ctx, payment, open, { outcome: proposal });

    if (open.kind === "paid_twice")
      return flagPaidTwice(ctx, payment, { amount: open.amount - amount, refundIds: twinsOf(open) });
    if (open.kind === "correction") {
      const { reason, ...fields } = proposedCorrectionOf(open);
      return applyCorrection(
        ctx,
        await planCorrection(tx, { payment, fields, now, secrets: ctx.desk.secrets }),
        reason,
      );
    }
    if (open.kind === "chargeback_won") return applyVerdict(ctx, payment, chargebackOfCase(open), "won");
    if (open.kind === "sale_differs")
      return updateCasesAndHold(ctx, await setSaleCheck(ctx, payment, "waived"));
    if (open.kind !== "overpaid" || proposal === "written_off") return updateCasesAndHold(ctx, payment);
    const data = { excess: payment.excess - amount, updatedAt: now };
    await tx.payment.updateMany({ where: { id: payment.id }, data });
    return updateCasesAndHold(ctx, { ...payment, ...data });
  });
}

/** Leaves the payment as it is. The proposer may do this too, to take the proposal back. */
export async function declinePaymentCase(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof caseDeclineSchema>,
): Promise<void> {
  const { caseId, comment } = parseInput(caseDeclineSchema, input);

  await withCase(desk, { actor, caseId }, async (ctx, payment, open) => {
    const { kind, proposal, proposedAmount, proposedByName: proposedBy } = open;
    if (!proposal || !proposedBy) throw caseChanged();
    const closed = { outcome: "declined", closedById: actor.id, closedAt: ctx.now } as const;
    await ctx.tx.paymentCase.updateMany({
      where: { id: open.id },
      data: kind === "correction" || kind === "chargeback_won" ? closed : NO_PROPOSAL,
    });
    const amount = Number(proposedAmount ?? open.amount);
    auditPayment(ctx, payment, "payment.case_declined", {
      kind,
      amount,
      proposedBy,
      comment: comment || null,
    });
  });
}

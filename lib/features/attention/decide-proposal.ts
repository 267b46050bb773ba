import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { findLineInDoubt, keepLines, NOT_PAID } from "@/lib/core/outside-refunds/line-in-doubt";
import { requireNoSendOut } from "@/lib/core/outside-refunds/refund-standing";
import { succeedOnEvidence } from "@/lib/core/outside-refunds/resolve-as-paid";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { acceptDisputeIn } from "./accept-dispute";
import { closeProposals, findOpenProposal, type OpenProposal } from "./open-proposal";

export const confirmProposalSchema = z.object({ proposalId: z.uuid() });
export const declineProposalSchema = confirmProposalSchema.extend({
  comment: freeText(MAX_NOTE_LENGTH).nullish(),
});

const RESULTS = {
  not_paid: NOT_PAID,
  correction: {
    code: "corrected",
    message: "Finance established that this refund did not reach the customer.",
  },
};

function voidProposal(): AppError {
  return new AppError("changed_meanwhile", "This proposal no longer stands. Look at the refund again.");
}

async function lockProposal(
  { tx, actor }: WriteContext,
  id: string,
): Promise<{ refund: RefundRecord; proposal: OpenProposal }> {
  requirePermission(actor, "refund.resolve");
  if (actor.type !== "user") throw new AppError("forbidden", "Only a person can decide on a refund.");
  const found = await tx.proposal.findUnique({ where: { id } });
  if (!found) throw new AppError("not_found", "No proposal has this id.");
  const refund = await lockRefund(tx, actor, found.refundId);
  const proposal = await findOpenProposal(tx, refund);
  if (proposal?.id !== id) throw voidProposal();
  return { refund, proposal };
}

async function carryOut(
  ctx: WriteContext,
  refund: RefundRecord,
  { kind, evidence, amount }: OpenProposal,
): Promise<RefundRecord> {
  if (kind === "dismissal") return updateRefund(ctx, refund, { attention: null });
  if (kind === "paid_less")
    return acceptDisputeIn(ctx, refund, { amount: amount ?? refund.amount, evidence });
  const doubt = await findLineInDoubt(ctx.tx, refund);
  if (doubt && doubt.paid.length > 0) {
    return succeedOnEvidence(ctx, await keepLines(ctx, refund, doubt.paid), { evidence });
  }
  const { code, message } = RESULTS[kind];
  return transitionRefund(ctx, refund, {
    event: kind === "correction" ? "corrected" : "failed",
    details: { code, message, evidence },
    fields: { resultCode: code, resultMessage: message },
  });
}

/** The second person's consent. The refund must be as it was when the proposal was made. */
export async function confirmProposal(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof confirmProposalSchema>,
): Promise<RefundRecord> {
  const { proposalId } = parseInput(confirmProposalSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const { refund, proposal } = await lockProposal(ctx, proposalId);
    if (proposal.proposedById === actor.id)
      throw new AppError("own_request", "Someone else must confirm your own proposal.");
    if (!proposal.holds) throw voidProposal();
    await requireNoSendOut(ctx, refund);
    await closeProposals(ctx, { id: proposalId }, "confirmed");
    const details = { kind: proposal.kind, proposedBy: proposal.proposedBy.name };
    auditRefund(ctx, refund, "refund.proposal_confirmed", details);
    return carryOut(ctx, refund, proposal);
  });
}

/** Leaves the refund as it is. The proposer may do this too, to take the proposal back. */
export async function declineProposal(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof declineProposalSchema>,
): Promise<void> {
  const { proposalId, comment } = parseInput(declineProposalSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { refund, proposal } = await lockProposal(ctx, proposalId);
    await closeProposals(ctx, { id: proposalId }, "declined");
    const details = { kind: proposal.kind, proposedBy: proposal.proposedBy.name, comment: comment || null };
    auditRefund(ctx, refund, "refund.proposal_declined", details);
  });
}

import { z } from "zod";
import { parseOrRefuse, Refusal } from "@/lib/base/errors/refusal";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { findLineInDoubt, keepLines, NOT_PAID } from "@/lib/core/outside-refunds/line-in-doubt";
import { requireNoSendOut } from "@/lib/core/outside-refunds/refund-standing";
import { succeedOnEvidence } from "@/lib/core/outside-refunds/settle-as-paid";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { RefundRecord } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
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

function voidProposal(): Refusal {
  return new Refusal("changed_meanwhile", "This proposal no longer stands. Look at the refund again.");
}

async function lockProposal(
  { tx, actor }: Change,
  id: string,
): Promise<{ refund: RefundRecord; proposal: OpenProposal }> {
  requirePermission(actor, "refund.resolve");
  if (actor.type !== "user") throw new Refusal("forbidden", "Only a person can decide on a refund.");
  const found = await tx.proposal.findUnique({ where: { id } });
  if (!found) throw new Refusal("not_found", "No proposal has this id.");
  const refund = await lockRefund(tx, actor, found.refundId);
  const proposal = await findOpenProposal(tx, refund);
  if (proposal?.id !== id) throw voidProposal();
  return { refund, proposal };
}

async function carryOut(
  change: Change,
  refund: RefundRecord,
  { kind, evidence, amount }: OpenProposal,
): Promise<RefundRecord> {
  if (kind === "dismissal") return updateRefund(change, refund, { attention: null });
  if (kind === "paid_less")
    return acceptDisputeIn(change, refund, { amount: amount ?? refund.amount, evidence });
  const doubt = await findLineInDoubt(change.tx, refund);
  if (doubt && doubt.paid.length > 0) {
    return succeedOnEvidence(change, await keepLines(change, refund, doubt.paid), { evidence });
  }
  const { code, message } = RESULTS[kind];
  return transitionRefund(change, refund, {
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
  const { proposalId } = parseOrRefuse(confirmProposalSchema, input);
  return makeChange(desk, actor, async (change) => {
    const { refund, proposal } = await lockProposal(change, proposalId);
    if (proposal.proposedById === actor.id)
      throw new Refusal("own_request", "Someone else must confirm your own proposal.");
    if (!proposal.holds) throw voidProposal();
    await requireNoSendOut(change, refund);
    await closeProposals(change, { id: proposalId }, "confirmed");
    const details = { kind: proposal.kind, proposedBy: proposal.proposedBy.name };
    auditRefund(change, refund, "refund.proposal_confirmed", details);
    return carryOut(change, refund, proposal);
  });
}

/** Leaves the refund as it is. The proposer may do this too, to take the proposal back. */
export async function declineProposal(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof declineProposalSchema>,
): Promise<void> {
  const { proposalId, comment } = parseOrRefuse(declineProposalSchema, input);
  await makeChange(desk, actor, async (change) => {
    const { refund, proposal } = await lockProposal(change, proposalId);
    await closeProposals(change, { id: proposalId }, "declined");
    const details = { kind: proposal.kind, proposedBy: proposal.proposedBy.name, comment: comment || null };
    auditRefund(change, refund, "refund.proposal_declined", details);
  });
}

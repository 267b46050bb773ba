import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import { findingSchema } from "@/lib/core/outside-refunds/evidence";
import { canPropose, requireNoSendOut } from "@/lib/core/outside-refunds/refund-standing";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { linkAttachments } from "@/lib/core/refunds/link-attachments";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { type Proposal, ProposalKind, type RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { proposalBasisOf, closeProposals, findOpenProposal } from "./open-proposal";

export const proposalSchema = findingSchema.extend({ kind: z.enum(ProposalKind) });

type ProposalInput = z.input<typeof proposalSchema>;

/** Keeps a person's finding about a locked refund for a second person. */
export async function openProposal(
  ctx: WriteContext,
  refund: RefundRecord,
  { kind, evidence, amount = null }: { kind: ProposalKind; evidence: string; amount?: bigint | null },
): Promise<Proposal> {
  const { tx, actor, now } = ctx;
  if (actor.type !== "user") throw new AppError("forbidden", "Only a person can decide on a refund.");
  await requireNoSendOut(ctx, refund);

  const open = await findOpenProposal(tx, refund);
  if (open?.holds) {
    if (
      open.proposedById === actor.id &&
      open.kind === kind &&
      open.evidence === evidence &&
      open.amount === amount
    )
      return open;
    throw new AppError(
      "changed_meanwhile",
      "This refund already has a proposal. Confirm or decline that one.",
    );
  }
  await closeProposals(ctx, { refundId: refund.id }, "void");
  auditRefund(ctx, refund, "refund.proposed", { kind, evidence, paidAmount: Number(amount) });
  return tx.proposal.create({
    data: {
      id: newId(),
      refundId: refund.id,
      kind,
      evidence,
      amount,
      proposedById: actor.id,
      createdAt: now,
      refundVersion: refund.version,
      basis: await proposalBasisOf(tx, refund),
    },
  });
}

/** `proposeResolution` as part of a larger write. Only a refusal of its files is thrown after something is written. */
export async function proposeResolutionIn(ctx: WriteContext, input: ProposalInput): Promise<Proposal> {
  const { tx, actor } = ctx;
  requirePermission(actor, "refund.resolve");
  const { refundId, kind, evidence } = parseInput(proposalSchema, input);
  const refund = await lockRefund(tx, actor, refundId);
  if (!canPropose(refund, kind)) throw await stateConflict(tx, refund);
  const proposal = await openProposal(ctx, refund, { kind, evidence });
  await linkAttachments(ctx, input, { purpose: "evidence", refund, findingId: proposal.id });
  return proposal;
}

/** States that money did not move. That frees an amount for another refund, so a second person has to confirm it. */
export function proposeResolution(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & ProposalInput,
): Promise<Proposal> {
  return runWrite(desk, actor, (ctx) => proposeResolutionIn(ctx, input));
}

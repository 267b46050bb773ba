import { z } from "zod";
import { parseOrRefuse, Refusal } from "@/lib/base/errors/refusal";
import { newId } from "@/lib/base/text/new-id";
import { findingSchema } from "@/lib/core/outside-refunds/evidence";
import { canPropose, requireNoSendOut } from "@/lib/core/outside-refunds/refund-standing";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { type Proposal, ProposalKind, type RefundRecord } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { basisOf, closeProposals, findOpenProposal } from "./open-proposal";

export const proposalSchema = findingSchema.extend({ kind: z.enum(ProposalKind) });

type ProposalInput = z.input<typeof proposalSchema>;

/** Keeps a person's finding about a locked refund for a second person. */
export async function openProposal(
  change: Change,
  refund: RefundRecord,
  { kind, evidence, amount = null }: { kind: ProposalKind; evidence: string; amount?: bigint | null },
): Promise<Proposal> {
  const { tx, actor, now } = change;
  if (actor.type !== "user") throw new Refusal("forbidden", "Only a person can decide on a refund.");
  await requireNoSendOut(change, refund);

  const open = await findOpenProposal(tx, refund);
  if (open?.holds) {
    if (
      open.proposedById === actor.id &&
      open.kind === kind &&
      open.evidence === evidence &&
      open.amount === amount
    )
      return open;
    throw new Refusal(
      "changed_meanwhile",
      "This refund already has a proposal. Confirm or decline that one.",
    );
  }
  await closeProposals(change, { refundId: refund.id }, "void");
  auditRefund(change, refund, "refund.proposed", { kind, evidence, paidAmount: Number(amount) });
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
      basis: await basisOf(tx, refund),
    },
  });
}

/** `proposeSettlement` as part of a larger write. A refusal is thrown before anything is written. */
export async function proposeSettlementIn(change: Change, input: ProposalInput): Promise<Proposal> {
  const { tx, actor } = change;
  requirePermission(actor, "refund.resolve");
  const { refundId, kind, evidence } = parseOrRefuse(proposalSchema, input);
  const refund = await lockRefund(tx, actor, refundId);
  if (!canPropose(refund, kind)) throw await stateConflict(tx, refund);
  return openProposal(change, refund, { kind, evidence });
}

/** States that money did not move. That frees an amount for another refund, so a second person has to confirm it. */
export function proposeSettlement(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & ProposalInput,
): Promise<Proposal> {
  return makeChange(desk, actor, (change) => proposeSettlementIn(change, input));
}

import type { Reader } from "@/lib/db/database";
import type { Prisma, Proposal, ProposalOutcome, Refund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";

export interface OpenProposal extends Proposal {
  proposedBy: { name: string };
  /** False once the provider has said something that the proposer did not know. */
  holds: boolean;
}

/** The open proposals whose refunds need a person for no other reason. */
export const OPEN_CORRECTIONS = {
  outcome: null,
  kind: "correction",
  refund: { status: "succeeded", attention: null },
} satisfies Prisma.ProposalWhereInput;

/** Changes with each answer that speaks for a payment, also when that answer leaves the status as it is. */
export async function proposalBasisOf(reader: Reader, refund: Refund): Promise<string> {
  const signsOfPayment = await reader.attempt.count({
    where: { refundId: refund.id, outcome: { in: ["succeeded", "pending", "mismatch"] } },
  });
  return `${refund.attention ?? "none"} ${signsOfPayment}`;
}

export async function findOpenProposal(reader: Reader, refund: Refund): Promise<OpenProposal | null> {
  const proposal = await reader.proposal.findFirst({
    where: { refundId: refund.id, refundVersion: refund.version, outcome: null },
    include: { proposedBy: { select: { name: true } } },
  });
  return proposal && { ...proposal, holds: proposal.basis === (await proposalBasisOf(reader, refund)) };
}

export async function closeProposals(
  { tx, actor, now }: WriteContext,
  where: { id: string } | { refundId: string },
  outcome: ProposalOutcome,
): Promise<void> {
  await tx.proposal.updateMany({
    where: { ...where, outcome: null },
    data: { outcome, closedAt: now, closedById: actor.id },
  });
}

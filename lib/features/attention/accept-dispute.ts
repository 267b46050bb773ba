import type { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { amountProviderSaid } from "@/lib/core/outside-refunds/provider-said";
import { recordLatePayout, type LatePayout } from "@/lib/core/outside-refunds/record-late-payout";
import { isDisputed } from "@/lib/core/outside-refunds/refund-standing";
import { amountEnteredLate } from "@/lib/core/outside-refunds/request-again";
import { resolveAsPaidSchema } from "@/lib/core/outside-refunds/resolve-as-paid";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { askIfReferenceIsUsed } from "@/lib/core/refunds/bank-reference";
import { linkAttachments } from "@/lib/core/refunds/link-attachments";
import { findRefund, lockRefund } from "@/lib/core/refunds/refund-record";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { closeProposals } from "./open-proposal";
import { openProposal } from "./propose-resolution";

const acceptDisputeSchema = resolveAsPaidSchema.extend({
  /** What the provider paid beyond our record. */
  amount: positiveMinorUnitsSchema,
});

/** Ends a locked refund's dispute by entering what the provider paid. */
export async function acceptDisputeIn(
  ctx: WriteContext,
  disputed: RefundRecord,
  found: LatePayout,
): Promise<RefundRecord> {
  const { tx, actor } = ctx;
  await closeProposals(ctx, { refundId: disputed.id }, "void");
  const refund = await updateRefund(ctx, disputed, { attention: null });
  // A provider that repeats its late answer raises the dispute again, but has not paid again.
  const amount = found.amount - (await amountEnteredLate(tx, refund));
  if (amount > 0n) await recordLatePayout(ctx, refund, { ...found, amount });
  else
    auditRefund(ctx, refund, "refund.found_paid", {
      evidence: found.evidence,
      paidAmount: 0,
      overpaid: 0,
    });
  return findRefund(tx, actor, refund.id);
}

/**
 * Ends a dispute in the provider's favour: it did pay. Less than it said would free the rest, so that is only
 * proposed, and the refund stays disputed. Overruling the provider is a proposal too.
 */
export async function acceptDispute(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof acceptDisputeSchema>,
): Promise<RefundRecord> {
  requirePermission(actor, "refund.resolve");
  const { refundId, sharedReference, attachmentIds, ...found } = parseInput(acceptDisputeSchema, input);

  return runWrite(desk, actor, async (ctx) => {
    const { tx } = ctx;
    const disputed = await lockRefund(tx, actor, refundId);
    if (!isDisputed(disputed)) throw await stateConflict(tx, disputed);
    if (found.amount >= (await amountProviderSaid(tx, disputed))) {
      const accepted = await acceptDisputeIn(ctx, disputed, found);
      await askIfReferenceIsUsed(ctx, accepted, { ...found, sharedReference });
      await linkAttachments(ctx, { attachmentIds }, { purpose: "evidence", refund: accepted });
      return accepted;
    }
    const proposal = await openProposal(ctx, disputed, {
      kind: "paid_less",
      evidence: found.evidence,
      amount: found.amount,
    });
    await linkAttachments(
      ctx,
      { attachmentIds },
      { purpose: "evidence", refund: disputed, findingId: proposal.id },
    );
    return disputed;
  });
}

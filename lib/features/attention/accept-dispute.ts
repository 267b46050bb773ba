import type { z } from "zod";
import { parseOrRefuse } from "@/lib/base/errors/refusal";
import { positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { bookFoundPayment, type FoundPayment } from "@/lib/core/outside-refunds/book-found-payment";
import { amountProviderSaid } from "@/lib/core/outside-refunds/provider-said";
import { isDisputed } from "@/lib/core/outside-refunds/refund-standing";
import { amountEnteredLate } from "@/lib/core/outside-refunds/request-again";
import { settleAsPaidSchema } from "@/lib/core/outside-refunds/settle-as-paid";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { askIfReferenceIsUsed } from "@/lib/core/refunds/bank-reference";
import { findRefund, lockRefund } from "@/lib/core/refunds/refund-record";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { RefundRecord } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { closeProposals } from "./open-proposal";
import { openProposal } from "./propose-settlement";

const acceptDisputeSchema = settleAsPaidSchema.extend({
  /** What the provider paid beyond our record. */
  amount: positiveMinorUnitsSchema,
});

/** Ends a locked refund's dispute by entering what the provider paid. */
export async function acceptDisputeIn(
  change: Change,
  disputed: RefundRecord,
  found: FoundPayment,
): Promise<RefundRecord> {
  const { tx, actor } = change;
  await closeProposals(change, { refundId: disputed.id }, "void");
  const refund = await updateRefund(change, disputed, { attention: null });
  // A provider that repeats its late answer raises the dispute again, but has not paid again.
  const amount = found.amount - (await amountEnteredLate(tx, refund));
  if (amount > 0n) await bookFoundPayment(change, refund, { ...found, amount });
  else
    auditRefund(change, refund, "refund.found_paid", {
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
  const { refundId, sharedReference, ...found } = parseOrRefuse(acceptDisputeSchema, input);

  return makeChange(desk, actor, async (change) => {
    const { tx } = change;
    const disputed = await lockRefund(tx, actor, refundId);
    if (!isDisputed(disputed)) throw await stateConflict(tx, disputed);
    if (found.amount >= (await amountProviderSaid(tx, disputed))) {
      const accepted = await acceptDisputeIn(change, disputed, found);
      await askIfReferenceIsUsed(change, accepted, { ...found, sharedReference });
      return accepted;
    }
    await openProposal(change, disputed, {
      kind: "paid_less",
      evidence: found.evidence,
      amount: found.amount,
    });
    return disputed;
  });
}

import type { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { positiveMinorUnitsSchema } from "@/lib/money/schemas";
import { auditRefund } from "@/lib/refunds/audit-refund";
import { findRefund, lockRefund, type RefundRecord } from "@/lib/refunds/refund-record";
import { stateConflict } from "@/lib/refunds/state-conflict";
import { updateRefund } from "@/lib/refunds/update-refund";
import { parseOrRefuse } from "@/lib/refusal/refusal";
import { bookFoundPayment } from "./book-found-payment";
import { closeProposals } from "./open-proposal";
import { isDisputed } from "./refund-standing";
import { findLatePayment } from "./request-again";
import { settleAsPaidSchema } from "./settle-as-paid";

const acceptDisputeSchema = settleAsPaidSchema.extend({
  /** What the provider paid beyond our record. */
  amount: positiveMinorUnitsSchema,
});

/** Ends a dispute in the provider's favour: it did pay. Overruling the provider is a proposal instead. */
export async function acceptDispute(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof acceptDisputeSchema>,
): Promise<RefundRecord> {
  requirePermission(actor, "refund.resolve");
  const { refundId, ...found } = parseOrRefuse(acceptDisputeSchema, input);
  return makeChange(desk, actor, async (change) => {
    const { tx } = change;
    const disputed = await lockRefund(tx, actor, refundId);
    if (!isDisputed(disputed)) throw await stateConflict(tx, disputed);
    await closeProposals(change, { refundId: disputed.id }, "void");
    const refund = await updateRefund(change, disputed, { attention: null });
    // A provider that repeats its late answer raises the dispute again, but has not paid again.
    if (await findLatePayment(tx, refund)) {
      auditRefund(change, refund, "refund.found_paid", {
        evidence: found.evidence,
        paidAmount: 0,
        overpaid: 0,
      });
    } else {
      await bookFoundPayment(change, refund, found);
    }
    return findRefund(tx, actor, refund.id);
  });
}

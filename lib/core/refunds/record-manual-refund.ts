import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { askIfReferenceIsUsed, bankReferenceSchema, enteredReferenceShape } from "./bank-reference";
import { attachmentsShape, linkAttachments } from "./link-attachments";
import { lockRefund } from "./refund-record";
import { stateConflict } from "./state-conflict";
import { requireSeenPayout } from "./stored-payout";
import { transitionRefund } from "./transition-refund";

export const manualPaymentSchema = z.object({
  refundId: z.string(),
  ...enteredReferenceShape,
  bankReference: bankReferenceSchema,
  /** The one that the payer saw. */
  payoutVersion: z.int32().min(0).optional(),
  ...attachmentsShape,
});

/** Records that finance has paid a refund of a manual account, by bank transfer or in a provider's panel. */
export async function recordManualRefund(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof manualPaymentSchema>,
): Promise<RefundRecord> {
  requirePermission(actor, "refund.resolve");
  const { refundId, bankReference, payoutVersion } = parseInput(manualPaymentSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const refund = await lockRefund(ctx.tx, actor, refundId);
    if (refund.attention !== "manual") throw await stateConflict(ctx.tx, refund);
    if (payoutVersion !== undefined) requireSeenPayout(refund, payoutVersion);
    const details = { code: null, message: null, method: refund.method, bankReference };
    const paid = await transitionRefund(ctx, refund, {
      event: "succeeded",
      details,
      fields: { bankReference },
    });
    await askIfReferenceIsUsed(ctx, paid, input);
    await linkAttachments(ctx, input, { purpose: "evidence", refund });
    return paid;
  });
}

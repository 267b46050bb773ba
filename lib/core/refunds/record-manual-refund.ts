import { z } from "zod";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { askIfReferenceIsUsed, bankReferenceSchema, enteredReferenceShape } from "./bank-reference";
import { attachmentsShape, linkAttachments } from "./link-attachments";
import { paidAtOf, paidOnProblem } from "./paid-on";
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
  /** Today, unless it is given. */
  paidOn: dateSchema.optional(),
  ...attachmentsShape,
});

interface ManualPayment {
  bankReference: string | null;
  paidOn?: string;
  evidence?: string;
}

/** Lets a locked refund that waits to be paid by hand succeed, on the date on which the money left. */
export async function recordPaidIn(
  ctx: WriteContext,
  refund: RefundRecord,
  { bankReference, paidOn, evidence }: ManualPayment,
): Promise<RefundRecord> {
  if (refund.attention !== "manual") throw await stateConflict(ctx.tx, refund);
  const today = { now: ctx.now, timeZone: (await readInstallation(ctx.tx)).timeZone };
  const problem = paidOn && paidOnProblem(refund, paidOn, today);
  if (problem) throw invalidField("paidOn", problem);
  return transitionRefund(ctx, refund, {
    event: "succeeded",
    details: { code: null, message: null, method: refund.method, bankReference, evidence },
    fields: { bankReference },
    settledAt: paidOn ? paidAtOf(refund, paidOn, today) : undefined,
  });
}

/** Records that finance has paid a refund of a manual account, by bank transfer or in a provider's panel. */
export async function recordManualRefund(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof manualPaymentSchema>,
): Promise<RefundRecord> {
  requirePermission(actor, "refund.resolve");
  const { refundId, bankReference, paidOn, payoutVersion } = parseInput(manualPaymentSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const refund = await lockRefund(ctx.tx, actor, refundId);
    // Whoever paid it on its own must see the run, whose sheet would pay it again.
    if (refund.attention !== "manual" || refund.payoutRun !== null) throw await stateConflict(ctx.tx, refund);
    if (payoutVersion !== undefined) requireSeenPayout(refund, payoutVersion);
    const paid = await recordPaidIn(ctx, refund, { bankReference, paidOn });
    await askIfReferenceIsUsed(ctx, paid, input);
    await linkAttachments(ctx, input, { purpose: "evidence", refund });
    return paid;
  });
}

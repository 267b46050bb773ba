import { invalidField } from "@/lib/base/errors/app-error";
import { recordLatePayout } from "@/lib/core/outside-refunds/record-late-payout";
import {
  type OutsideRefundInput,
  readOutsideRefund,
  recordOutsideRefundIn,
} from "@/lib/core/outside-refunds/record-outside-refund";
import { resolveAsPaidIn } from "@/lib/core/outside-refunds/resolve-as-paid";
import { askIfReferenceIsUsed } from "@/lib/core/refunds/bank-reference";
import { linkAttachments, type WithAttachments } from "@/lib/core/refunds/link-attachments";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Refund, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";

/** The id of the open refund that was in fact paid, or "none". It must be said when one has the same amount. */
type Twin = string | null;

async function recordAsTwin(
  ctx: WriteContext,
  twinId: string,
  given: OutsideRefundInput,
): Promise<RefundRecord> {
  const { tx, actor } = ctx;
  const { input, payment, refundedAt } = await readOutsideRefund(ctx, given);
  const { evidence, bankReference } = input;
  const amount = input.amount ?? input.items?.[0]?.amount;
  const twin = await findRefund(tx, actor, twinId);
  if (twin.paymentId !== payment.id || twin.amount !== amount) throw invalidField("twin", "Invalid option");
  if (!OPEN_STATUSES.includes(twin.status)) throw await stateConflict(tx, twin);
  if (OUTSTANDING_STATUSES.includes(twin.status))
    return resolveAsPaidIn(ctx, { refundId: twin.id, evidence, bankReference }, refundedAt);
  await recordLatePayout(ctx, twin, { amount: twin.amount, evidence, bankReference, refundedAt });
  return findRefund(tx, actor, twin.id);
}

/** Records a refund that was made in the provider's own panel, so that the payment's balance is true. */
export function recordOutsideRefund(
  desk: Desk,
  {
    actor,
    twin = null,
    attachmentIds,
    ...input
  }: { actor: Actor; twin?: Twin } & OutsideRefundInput & WithAttachments,
): Promise<RefundRecord> {
  return runWrite(desk, actor, async (ctx) => {
    const refund =
      twin && twin !== "none"
        ? await recordAsTwin(ctx, twin, input)
        : await recordOutsideRefundIn(ctx, input);
    // Left open, it would be sent, and the customer paid twice. The refusal undoes the entry.
    const isOpenTwin = ({ amount, status }: Refund): boolean =>
      amount === refund.amount && OPEN_STATUSES.includes(status);
    if (!twin && (await readRefundsOf(ctx.tx, refund.paymentId)).some(isOpenTwin))
      throw invalidField("twin", "A refund of this amount is open. Say whether it is the same one");
    await askIfReferenceIsUsed(ctx, refund, input);
    await linkAttachments(ctx, { attachmentIds }, { purpose: "evidence", refund });
    return refund;
  });
}

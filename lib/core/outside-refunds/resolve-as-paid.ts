import type { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { askIfReferenceIsUsed, enteredReferenceShape } from "@/lib/core/refunds/bank-reference";
import { linkAttachments } from "@/lib/core/refunds/link-attachments";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { bookMoneyOut } from "./book-money-out";
import { findingSchema } from "./evidence";
import { findLineInDoubt, keepLines } from "./line-in-doubt";
import { amountProviderSaid, wasPaidByTwoSends } from "./provider-said";
import { requireNoSendOut } from "./refund-standing";

export const resolveAsPaidSchema = findingSchema.extend(enteredReferenceShape);

type Finding = z.input<typeof resolveAsPaidSchema>;

/**
 * Lets a locked refund succeed on a person's word. The cause of the lost answer is no result, so it goes. Where the
 * provider named a higher amount, the rest counts as refunded too, until two people correct that entry.
 */
export async function succeedOnEvidence(
  ctx: WriteContext,
  refund: RefundRecord,
  { evidence, refundedAt, ...given }: Omit<Finding, "refundId"> & { refundedAt?: Date },
): Promise<RefundRecord> {
  const bankReference = given.bankReference ?? refund.bankReference;
  // A date without a time may lie before the request of that day.
  const settledAt = refundedAt && refundedAt < refund.createdAt ? refund.createdAt : refundedAt;
  const surplus =
    refund.attention === "mismatch" ? (await amountProviderSaid(ctx.tx, refund)) - refund.amount : 0n;
  const paid = await transitionRefund(ctx, refund, {
    event: "succeeded",
    settledAt,
    details: { code: null, message: null, evidence, method: refund.method, bankReference },
    fields: { bankReference, resultCode: null, resultMessage: null },
  });
  if (surplus <= 0n) return paid;
  const twin = (await wasPaidByTwoSends(ctx.tx, refund)) ? paid : undefined;
  const rest = { amount: surplus, twin, origin: { source: "surplus", key: refund.id }, evidence, refundedAt };
  return { ...paid, payment: (await bookMoneyOut(ctx, paid.payment, rest)).payment };
}

/** `resolveAsPaid` as part of a larger write. A refusal is thrown before anything is written. */
export async function resolveAsPaidIn(
  ctx: WriteContext,
  input: Finding,
  refundedAt?: Date,
): Promise<RefundRecord> {
  const { tx, actor } = ctx;
  requirePermission(actor, "refund.resolve");
  const { refundId, ...finding } = parseInput(resolveAsPaidSchema, input);
  const refund = await lockRefund(tx, actor, refundId);
  if (!OUTSTANDING_STATUSES.includes(refund.status)) throw await stateConflict(tx, refund);
  await requireNoSendOut(ctx, refund);
  const doubt = await findLineInDoubt(tx, refund);
  const paid = doubt ? await keepLines(ctx, refund, [...doubt.paid, doubt.open]) : refund;
  return succeedOnEvidence(ctx, paid, { ...finding, refundedAt });
}

/** Resolves an unknown or pending refund as paid. It frees no money, so one person is enough. */
export function resolveAsPaid(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & Finding,
): Promise<RefundRecord> {
  return runWrite(desk, actor, async (ctx) => {
    const paid = await resolveAsPaidIn(ctx, input);
    await askIfReferenceIsUsed(ctx, paid, input);
    await linkAttachments(ctx, input, { purpose: "evidence", refund: paid });
    return paid;
  });
}

import type { z } from "zod";
import { parseOrRefuse } from "@/lib/base/errors/refusal";
import { askIfReferenceIsUsed, enteredReferenceShape } from "@/lib/core/refunds/bank-reference";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import type { RefundRecord } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { bookMoneyOut } from "./book-money-out";
import { findingSchema } from "./evidence";
import { findLineInDoubt, keepLines } from "./line-in-doubt";
import { amountProviderSaid } from "./provider-said";
import { requireNoSendOut } from "./refund-standing";

export const settleAsPaidSchema = findingSchema.extend(enteredReferenceShape);

type Finding = z.input<typeof settleAsPaidSchema>;

/**
 * Lets a locked refund succeed on a person's word. The cause of the lost answer is no result, so it goes. Where the
 * provider named a higher amount, the rest counts as refunded too, until two people correct that entry.
 */
export async function succeedOnEvidence(
  change: Change,
  refund: RefundRecord,
  { evidence, refundedAt, ...given }: Omit<Finding, "refundId"> & { refundedAt?: Date },
): Promise<RefundRecord> {
  const bankReference = given.bankReference ?? refund.bankReference;
  // A date without a time may lie before the request of that day.
  const settledAt = refundedAt && refundedAt < refund.createdAt ? refund.createdAt : refundedAt;
  const surplus =
    refund.attention === "mismatch" ? (await amountProviderSaid(change.tx, refund)) - refund.amount : 0n;
  const paid = await transitionRefund(change, refund, {
    event: "succeeded",
    settledAt,
    details: { code: null, message: null, evidence, method: refund.method, bankReference },
    fields: { bankReference, resultCode: null, resultMessage: null },
  });
  if (surplus <= 0n) return paid;
  const rest = { amount: surplus, origin: { source: "surplus", key: refund.id }, evidence, refundedAt };
  return { ...paid, payment: (await bookMoneyOut(change, paid.payment, rest)).payment };
}

/** `settleAsPaid` as part of a larger write. A refusal is thrown before anything is written. */
export async function settleAsPaidIn(
  change: Change,
  input: Finding,
  refundedAt?: Date,
): Promise<RefundRecord> {
  const { tx, actor } = change;
  requirePermission(actor, "refund.resolve");
  const { refundId, ...finding } = parseOrRefuse(settleAsPaidSchema, input);
  const refund = await lockRefund(tx, actor, refundId);
  if (!OUTSTANDING_STATUSES.includes(refund.status)) throw await stateConflict(tx, refund);
  await requireNoSendOut(change, refund);
  const doubt = await findLineInDoubt(tx, refund);
  const paid = doubt ? await keepLines(change, refund, [...doubt.paid, doubt.open]) : refund;
  return succeedOnEvidence(change, paid, { ...finding, refundedAt });
}

/** Settles an unknown or pending refund as paid. It frees no money, so one person is enough. */
export function settleAsPaid(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & Finding,
): Promise<RefundRecord> {
  return makeChange(desk, actor, async (change) => {
    const paid = await settleAsPaidIn(change, input);
    await askIfReferenceIsUsed(change, paid, input);
    return paid;
  });
}

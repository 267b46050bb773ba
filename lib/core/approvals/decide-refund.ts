import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { chooseMethod, scheduleOf } from "@/lib/core/refunds/choose-method";
import { exceededApprovalLimit, readLimits } from "@/lib/core/refunds/limits";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { readPayoutChangers, requireSeenPayout } from "@/lib/core/refunds/stored-payout";
import { requireTransition, transitionRefund } from "@/lib/core/refunds/transition-refund";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { Decision, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

interface DecisionOptions {
  actor: Actor;
  refundId: string;
}

const rejectionSchema = z.object({
  comment: freeText(MAX_NOTE_LENGTH).min(1, "Say why the refund is rejected"),
});

async function recordDecision(
  ctx: WriteContext,
  refundId: string,
  { decision, comment, payoutVersion = 0 }: { decision: Decision; comment?: string; payoutVersion?: number },
): Promise<RefundRecord> {
  const { tx, actor, now } = ctx;
  requirePermission(actor, "refund.decide");
  if (actor.type !== "user") throw new AppError("forbidden", "Only a person can decide on a refund.");
  const refund = await lockRefund(tx, actor, refundId);
  await requireTransition(ctx, refund, decision);
  if (refund.requestedById === actor.id)
    throw new AppError("own_request", "Someone else must decide on your own request.");
  if (refund.freedById === actor.id)
    throw new AppError("own_request", "You made this amount refundable, so someone else must decide on it.");
  if ((await readPayoutChangers(tx, refund)).includes(actor.id))
    throw new AppError("own_request", "You changed this refund's IBAN, so someone else must decide on it.");
  if (decision === "approved") requireSeenPayout(refund, payoutVersion);
  const key = { refundId: refund.id, userId: actor.id, decision, payoutVersion: refund.payoutVersion };
  if (await tx.approval.findUnique({ where: { refundId_userId_decision_payoutVersion: key } })) {
    throw new AppError("already_approved", "You have already approved this refund. It needs another person.");
  }
  if (decision === "approved" && exceededApprovalLimit(await readLimits(tx), actor.id, refund) !== null)
    throw new AppError("above_approval_limit", "This is above your approval limit. It needs another person.");
  await tx.approval.create({ data: { ...key, comment, createdAt: now } });
  return refund;
}

/** Adds one approval. The last one that the rule asks for schedules the refund. `payoutVersion` is the one that the approver saw. */
export function approveRefund(
  desk: Desk,
  { actor, refundId, payoutVersion }: DecisionOptions & { payoutVersion?: number },
): Promise<RefundRecord> {
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const refund = await recordDecision(ctx, refundId, { decision: "approved", payoutVersion });
    const details = { given: refund.approvalsGiven + 1, required: refund.approvalsRequired };
    if (details.given < details.required) {
      auditRefund(ctx, refund, "refund.approved", details);
      return updateRefund(ctx, refund, { approvalsGiven: details.given, firstApproverId: actor.id });
    }
    const account = await tx.providerAccount.findUniqueOrThrow({ where: { id: refund.providerAccountId } });
    const schedule = scheduleOf(chooseMethod({ ...refund, account, now }), now);
    const fields = { ...schedule, approvalsGiven: details.given, approvedAt: now };
    return transitionRefund(ctx, refund, { event: "approved", details, fields });
  });
}

export async function rejectRefund(
  desk: Desk,
  { actor, refundId, ...input }: DecisionOptions & { comment: string },
): Promise<RefundRecord> {
  const { comment } = parseInput(rejectionSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const refund = await recordDecision(ctx, refundId, { decision: "rejected", comment });
    return transitionRefund(ctx, refund, { event: "rejected", details: { comment } });
  });
}

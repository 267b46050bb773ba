import type { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { recordLatePayout } from "@/lib/core/outside-refunds/record-late-payout";
import { resolveAsPaidSchema, succeedOnEvidence } from "@/lib/core/outside-refunds/resolve-as-paid";
import { REFUND_JOB } from "@/lib/core/payments/release-waiting-refunds";
import { askIfReferenceIsUsed } from "@/lib/core/refunds/bank-reference";
import { linkAttachments } from "@/lib/core/refunds/link-attachments";
import { findRefund, lockRefund } from "@/lib/core/refunds/refund-record";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import { type WriteContext, runWrite, wakeAfterCommit } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

async function lockRestore({ tx, actor }: WriteContext): Promise<Date> {
  requirePermission(actor, "account.manage");
  await tx.lock({ name: "restore" });
  const { restoredAt } = await readInstallation(tx);
  if (!restoredAt) throw new AppError("changed_meanwhile", "Sending has already been resumed.");
  return restoredAt;
}

/**
 * Marks a refund that is open in a restored backup as paid since, so that it is never sent again. One whose
 * approvals were lost with the newer data cannot succeed: it is cancelled, and an outside refund takes its place.
 */
export async function markPaidSinceBackup(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof resolveAsPaidSchema>,
): Promise<void> {
  const { refundId, sharedReference, attachmentIds, ...finding } = parseInput(resolveAsPaidSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    await lockRestore(ctx);
    const refund = await lockRefund(ctx.tx, actor, refundId);
    if (!OPEN_STATUSES.includes(refund.status)) throw await stateConflict(ctx.tx, refund);
    if (OUTSTANDING_STATUSES.includes(refund.status)) await succeedOnEvidence(ctx, refund, finding);
    else await recordLatePayout(ctx, refund, { ...finding, amount: refund.amount });
    const after = await findRefund(ctx.tx, actor, refund.id);
    await askIfReferenceIsUsed(ctx, after, { ...finding, sharedReference });
    await linkAttachments(ctx, { attachmentIds }, { purpose: "evidence", refund });
  });
}

/** Ends the pause that a restore began. */
export function resumeAfterRestore(desk: Desk, { actor }: { actor: Actor }): Promise<void> {
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const restoredAt = (await lockRestore(ctx)).toISOString();
    await tx.installation.update({ where: { id: INSTALLATION_ID }, data: { restoredAt: null } });
    const openRefunds = await tx.refund.count({ where: { status: { in: OPEN_STATUSES } } });
    recordAudit(tx, { type: "sending.resumed", data: { restoredAt, openRefunds }, actor, at: now });
    wakeAfterCommit(ctx, REFUND_JOB);
  });
}

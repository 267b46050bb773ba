import type { z } from "zod";
import { parseOrRefuse, Refusal } from "@/lib/base/errors/refusal";
import { bookFoundPayment } from "@/lib/core/outside-refunds/book-found-payment";
import { settleAsPaidSchema, succeedOnEvidence } from "@/lib/core/outside-refunds/settle-as-paid";
import { REFUND_JOB } from "@/lib/core/payments/release-waiting-refunds";
import { askIfReferenceIsUsed } from "@/lib/core/refunds/bank-reference";
import { findRefund, lockRefund } from "@/lib/core/refunds/refund-record";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { type Change, makeChange, wakeAfterCommit } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

async function lockRestore({ tx, actor }: Change): Promise<Date> {
  requirePermission(actor, "account.manage");
  await tx.lock({ name: "restore" });
  const { restoredAt } = await readInstallation(tx);
  if (!restoredAt) throw new Refusal("changed_meanwhile", "Sending has already been resumed.");
  return restoredAt;
}

/**
 * Marks a refund that is open in a restored backup as paid since, so that it is never sent again. One whose
 * approvals were lost with the newer data cannot succeed: it is cancelled, and an outside refund takes its place.
 */
export async function markPaidSinceBackup(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof settleAsPaidSchema>,
): Promise<void> {
  const { refundId, sharedReference, ...finding } = parseOrRefuse(settleAsPaidSchema, input);
  await makeChange(desk, actor, async (change) => {
    await lockRestore(change);
    const refund = await lockRefund(change.tx, actor, refundId);
    if (!OPEN_STATUSES.includes(refund.status)) throw await stateConflict(change.tx, refund);
    if (OUTSTANDING_STATUSES.includes(refund.status)) await succeedOnEvidence(change, refund, finding);
    else await bookFoundPayment(change, refund, { ...finding, amount: refund.amount });
    const after = await findRefund(change.tx, actor, refund.id);
    await askIfReferenceIsUsed(change, after, { ...finding, sharedReference });
  });
}

/** Ends the pause that a restore began. */
export function resumeAfterRestore(desk: Desk, { actor }: { actor: Actor }): Promise<void> {
  return makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    const restoredAt = (await lockRestore(change)).toISOString();
    await tx.installation.update({ where: { id: INSTALLATION_ID }, data: { restoredAt: null } });
    const openRefunds = await tx.refund.count({ where: { status: { in: OPEN_STATUSES } } });
    recordAudit(tx, { type: "sending.resumed", data: { restoredAt, openRefunds }, actor, at: now });
    wakeAfterCommit(change, REFUND_JOB);
  });
}

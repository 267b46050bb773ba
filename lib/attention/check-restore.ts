import type { z } from "zod";
import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { type Change, makeChange, wakeAfterCommit } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { INSTALLATION_ID, readInstallation } from "@/lib/desk/installation";
import { askIfReferenceIsUsed } from "@/lib/refunds/bank-reference";
import { findRefund, lockRefund } from "@/lib/refunds/refund-record";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/refunds/refund-states";
import { REFUND_JOB } from "@/lib/refunds/release-waiting-refunds";
import { stateConflict } from "@/lib/refunds/state-conflict";
import { parseOrRefuse, Refusal } from "@/lib/refusal/refusal";
import { bookFoundPayment } from "./book-found-payment";
import { settleAsPaidSchema, succeedOnEvidence } from "./settle-as-paid";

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

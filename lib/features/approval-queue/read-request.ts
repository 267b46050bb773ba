import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import { refundableOf } from "@/lib/core/payments/breakdown";
import { chooseMethod } from "@/lib/core/refunds/choose-method";
import { readAncestors } from "@/lib/core/refunds/read-ancestors";
import { type AttachmentView, readAttachments } from "@/lib/features/attachments/read-attachments";
import { type RefundView, viewRefund } from "@/lib/features/refund-views/read-refund-view";
import { type RefundSummary, summarizeRefunds } from "@/lib/features/refund-views/summarize-refunds";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findWarnings, type Warning } from "./find-warnings";
import { readRelatedRefunds } from "./related-refunds";

const MAX_OTHER_REFUNDS = 5;
const MAX_NOTES = 10;

const noteSchema = z.object({ text: z.string() });

export interface ApprovalRequest extends RefundView {
  warnings: Warning[];
  /** What the payment could refund if this request did not reserve its amount. */
  refundableWithout: bigint;
  /** Set for a part on the day of sale. */
  heldUntil: Date | null;
  paused: boolean;
  /** The newest of the customer's other refunds, and how many there are. */
  otherRefunds: RefundSummary[];
  otherRefundCount: number;
  /** The newest notes of the timeline, oldest first. */
  notes: { by: string; at: Date; text: string }[];
  /** With those of the refunds that this one repeats. */
  attachments: AttachmentView[];
}

/** All that a decision needs. `refund` is an id or a number. */
export async function readRequest(
  { db, clock, secrets }: Desk,
  { actor, refund: key }: { actor: UserActor; refund: string },
): Promise<ApprovalRequest> {
  requirePermission(actor, "refund.decide");
  const now = clock.now();
  const { view, refund } = await db.snapshot((reader) => viewRefund(reader, { actor, key, now, secrets }));
  const related = (await readRelatedRefunds(db.read, [refund.payment]))(refund.payment);
  const others = related.filter(({ number }) => number !== refund.number);
  const events = await db.read.auditEvent.findMany({
    where: { refundId: refund.id },
    orderBy: { seq: "asc" },
  });
  const lineage = [refund, ...(await readAncestors(db.read, refund))].map(({ id }) => id);
  return {
    ...view,
    attachments: await readAttachments(db.read, { refundId: { in: lineage } }),
    warnings: findWarnings(refund, { related, people: view.people, payout: view.payout, actor, now }),
    refundableWithout: refundableOf({ ...refund.payment, reserved: refund.payment.reserved - refund.amount }),
    heldUntil: chooseMethod({ ...refund, now }).heldUntil,
    paused: refund.account.pausedAt !== null || (await readInstallation(db.read)).restoredAt !== null,
    otherRefunds: await summarizeRefunds(db.read, others.slice(0, MAX_OTHER_REFUNDS)),
    otherRefundCount: others.length,
    notes: events
      .filter(({ type }) => type === "refund.noted")
      .slice(-MAX_NOTES)
      .map(({ actorName, at, data }) => ({
        by: actorName,
        at,
        text: readStored("AuditEvent.data", noteSchema, data).text,
      })),
  };
}

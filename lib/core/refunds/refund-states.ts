import type { RefundStatus } from "@/lib/db/models";

/** Every change of status that can happen to a refund: for each event, from which status to which. */
export const TRANSITIONS = {
  approved: { awaiting_approval: "scheduled" },
  rejected: { awaiting_approval: "rejected" },
  withdrawn: { awaiting_approval: "cancelled", scheduled: "cancelled" },
  sent: { scheduled: "processing" },
  /** Certainly not sent, or the provider says "later". */
  deferred: { processing: "scheduled" },
  lost: { processing: "unknown" },
  succeeded: { processing: "succeeded", unknown: "succeeded" },
  failed: { processing: "failed", unknown: "failed" },
  /** The approval covers the IBAN. Of those in processing, only one that waits to be paid by hand can change. */
  payout_changed: {
    awaiting_approval: "awaiting_approval",
    scheduled: "awaiting_approval",
    processing: "awaiting_approval",
  },
  corrected: { succeeded: "failed" },
} as const satisfies Record<string, Partial<Record<RefundStatus, RefundStatus>>>;

export type RefundEventName = keyof typeof TRANSITIONS;

export function statusAfter(status: RefundStatus, event: RefundEventName): RefundStatus | undefined {
  const row: Partial<Record<RefundStatus, RefundStatus>> = TRANSITIONS[event];
  return row[status];
}

/** The provider may have paid, or may yet pay. A payment has at most one such refund. */
export const OUTSTANDING_STATUSES: RefundStatus[] = ["processing", "unknown"];

export const OPEN_STATUSES: RefundStatus[] = ["awaiting_approval", "scheduled", ...OUTSTANDING_STATUSES];

/** The statuses in which a refund counts against its payment. */
export const COUNTED_STATUSES: RefundStatus[] = [...OPEN_STATUSES, "succeeded"];

/** The result of a refund that is cancelled because its money has left in another way. */
export const ALREADY_PAID = { code: "already_paid", message: "The provider has already paid this refund." };

/** Where a refund's amount counts in its payment's breakdown. */
export type Bucket = "reserved" | "refunded" | "refundable";

export function bucketOf(status: RefundStatus): Bucket {
  if (status === "succeeded") return "refunded";
  return OPEN_STATUSES.includes(status) ? "reserved" : "refundable";
}

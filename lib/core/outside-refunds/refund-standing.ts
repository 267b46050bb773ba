import { AppError } from "@/lib/base/errors/app-error";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { senderMayBeAtWork } from "@/lib/core/sending/sender-is-done";
import type { Reader } from "@/lib/db/database";
import type { ProposalKind, Refund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";

type Standing = Pick<Refund, "status" | "attention">;

/** A provider's late answer contradicts a refund that is final, or that waits to be sent again. */
export function isDisputed({ status, attention }: Standing): boolean {
  return attention === "mismatch" && !OUTSTANDING_STATUSES.includes(status);
}

/** A refund that the provider has accepted and is still working on cannot be declared unpaid. */
export function canPropose(refund: Standing, kind: ProposalKind): boolean {
  switch (kind) {
    case "not_paid":
      return refund.status === "unknown" || refund.attention === "manual";
    case "correction":
      return refund.status === "succeeded";
    case "dismissal":
      return isDisputed(refund);
    // It comes of accepting a dispute, with its amount.
    case "paid_less":
      return false;
  }
}

export function isSendOut(reader: Reader, refund: Refund, now: Date): Promise<boolean> {
  return senderMayBeAtWork(reader, refund, now);
}

/** What a person saw at the provider proves nothing while our request may still be on its way there. */
export async function requireNoSendOut({ tx, now }: WriteContext, refund: Refund): Promise<void> {
  if (await isSendOut(tx, refund, now)) {
    throw new AppError(
      "refund_in_progress",
      "The call to the provider may still be under way. Try again in a minute.",
    );
  }
}

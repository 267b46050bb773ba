import type { Tx } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";
import { approvalWait, negated, reasonCategory } from "./daily-total";
import { type TotalChange, totalsJournal } from "./totals-journal";

function paidOut(refund: Refund | null): TotalChange[] {
  if (refund?.status !== "succeeded" || !refund.settledAt) return [];
  const { sandbox, currency, providerAccountId, settledAt: at, amount: sum } = refund;
  const category = reasonCategory(refund.reason);
  return [{ measure: "refunded", sandbox, currency, providerAccountId, category, at, count: 1, sum }];
}

/** The approval that `refund` has and `other` lacks. A change of IBAN takes one back. */
function approvedUnlike(refund: Refund | null, other: Refund | null): TotalChange[] {
  const wait = refund && approvalWait(refund);
  if (!wait || other?.approvedAt) return [];
  const { sandbox, currency, providerAccountId, createdAt: at } = refund;
  return [{ measure: "approved", sandbox, currency, providerAccountId, at, count: 1, ...wait }];
}

/** Follows a refund's change of status in the daily totals. A correction leaves the date on which it had counted. */
export function countRefund(tx: Tx, before: Refund | null, after: Refund): void {
  for (const change of [
    ...paidOut(before).map(negated),
    ...paidOut(after),
    ...approvedUnlike(before, after).map(negated),
    ...approvedUnlike(after, before),
  ]) {
    tx.append(totalsJournal, change);
  }
}

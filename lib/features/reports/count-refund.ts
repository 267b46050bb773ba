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

function newlyApproved(before: Refund | null, after: Refund): TotalChange[] {
  const wait = approvalWait(after);
  if (!wait || before?.approvedAt) return [];
  const { sandbox, currency, providerAccountId, createdAt: at } = after;
  return [{ measure: "approved", sandbox, currency, providerAccountId, at, count: 1, ...wait }];
}

/** Follows a refund's change of status in the daily totals. A correction leaves the date on which it had counted. */
export function countRefund(tx: Tx, before: Refund | null, after: Refund): void {
  for (const change of [
    ...paidOut(before).map(negated),
    ...paidOut(after),
    ...newlyApproved(before, after),
  ]) {
    tx.append(totalsJournal, change);
  }
}

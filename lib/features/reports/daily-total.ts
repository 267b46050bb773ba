import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { REASON_CODE } from "@/lib/core/refunds/reason-code";
import type { DailyTotal, Refund } from "@/lib/db/models";

export const NO_REASON = "";
/** All reasons that are free text. A total for each would be a row for each refund. */
export const OWN_WORDS = "*";

export function reasonCategory(reason: string | null): string {
  if (reason === null) return NO_REASON;
  return REASON_CODE.test(reason) ? reason : OWN_WORDS;
}

/** The longest wait for approval in each band. The names are stored. */
export const WAIT_BANDS = [
  { band: "quarter_hour", maxMs: 15 * MINUTE_MS },
  { band: "hour", maxMs: HOUR_MS },
  { band: "four_hours", maxMs: 4 * HOUR_MS },
  { band: "day", maxMs: DAY_MS },
  { band: "three_days", maxMs: 3 * DAY_MS },
  { band: "longer", maxMs: Infinity },
] as const;

type Approval = Pick<Refund, "approvalsRequired" | "approvedAt" | "createdAt" | "version">;

/** How long a refund waited for its last approval. Null when it needed none or has not got it. */
export function approvalWait(refund: Approval): Pick<DailyTotal, "category" | "sum"> | null {
  // The unpaid part of a split refund copies the approval of the whole, and never changes status.
  if (refund.approvalsRequired === 0 || !refund.approvedAt || refund.version === 1) return null;
  const waitedMs = Math.max(0, refund.approvedAt.getTime() - refund.createdAt.getTime());
  const category = WAIT_BANDS.find(({ maxMs }) => waitedMs <= maxMs)?.band ?? "longer";
  return { category, sum: BigInt(Math.round(waitedMs / SECOND_MS)) };
}

export function nameOfTotal(total: DailyTotal): string {
  const { date, measure, sandbox, currency, providerAccountId, category } = total;
  return [date, measure, sandbox ? "sandbox" : "live", currency, providerAccountId, category]
    .join(" ")
    .trim();
}

export function negated<Total extends Pick<DailyTotal, "count" | "sum">>(total: Total): Total {
  return { ...total, count: -total.count, sum: -total.sum };
}

/** Makes one of the totals that belong in the same row, and drops those that come to nothing. */
export function addUp(totals: readonly DailyTotal[]): DailyTotal[] {
  const rows = new Map<string, DailyTotal>();
  for (const total of totals) {
    const name = nameOfTotal(total);
    const row = rows.get(name);
    if (row) [row.count, row.sum] = [row.count + total.count, row.sum + total.sum];
    else rows.set(name, { ...total });
  }
  return [...rows.values()].filter(({ count, sum }) => count !== 0 || sum !== 0n);
}

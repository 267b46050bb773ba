import type { RefundMethod, RefundStatus, RowOutcome } from "@/lib/db/models";
import type { FileProblem } from "./file-problem";
import type { Row } from "./table/cell";

export type DifferenceAction = "record_outside" | "settle_paid" | "settle_not_paid" | "correct" | "dismiss";

export interface RefundOfRow {
  id: string;
  number: string;
  status: RefundStatus;
  amount: number;
  currency: string;
}

/** What people are shown of a row. Amounts are in minor units. */
export interface RowFacts {
  /** Null for a refund that a statement lacks. */
  line: number | null;
  reference: string;
  amount?: number;
  currency?: string;
  at?: string;
  paymentId?: string;
  sandbox?: boolean;
  customer?: string | null;
  itemCount?: number;
  /** What a payment that is imported had refunded before. */
  refunded?: number;
  problem?: FileProblem;
  refund?: RefundOfRow;
  plan?: { approvals: number; method: RefundMethod; heldUntil: string | null; left: number };
  /** An earlier row of the file that asks for the same. */
  sameAsLine?: number;
  /** The provider's id of a refund in its statement. */
  providerRefundId?: string;
  skipped?: "other_period" | "not_a_refund" | "not_paid";
  resolution?: { action: DifferenceAction; note: string; by: string; at: string };
}

export interface RowResult<Work = unknown> {
  outcome: RowOutcome;
  facts: RowFacts;
  /** What a confirmation carries out. */
  work?: Work;
  /** The rows of the file, to hand back if they fail. */
  source?: Row[];
}

export interface Tally {
  counts: Partial<Record<RowOutcome, number>>;
  /** Minor units by currency, as digits: a sum can be too large for a JSON number. */
  totals: Partial<Record<RowOutcome, Record<string, string>>>;
  /** Of a statement: the differences that someone has acted on, and the numbers of the refunds so recorded. */
  resolved?: number;
  recorded?: number[];
}

export const emptyTally = (): Tally => ({ counts: {}, totals: {} });

/** Counts a row in, or with -1 out again. */
export function countRow({ counts, totals }: Tally, { outcome, facts }: RowResult, step: 1 | -1 = 1): void {
  counts[outcome] = (counts[outcome] ?? 0) + step;
  const { amount, currency } = facts.amount === undefined ? (facts.refund ?? facts) : facts;
  if (amount === undefined || currency === undefined) return;
  const sums = (totals[outcome] ??= {});
  sums[currency] = String(BigInt(sums[currency] ?? 0) + BigInt(step * amount));
  if (sums[currency] === "0") delete sums[currency];
}

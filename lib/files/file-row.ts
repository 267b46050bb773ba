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

/** What speaks against taking a row of a reconciliation at its word. */
export type Caution =
  | { kind: "set_aside" | "same_id"; line: number }
  | { kind: "other_request"; number: string }
  | { kind: "begun_earlier" | "by_amount" };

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
  skipped?: "other_period" | "not_a_refund" | "not_paid" | "pending";
  /** Matched together with the payment's other lines. */
  bySum?: true;
  caution?: Caution;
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

/** Minor units by outcome and currency, as digits: a sum can be too large for a JSON number. */
type Sums = Partial<Record<RowOutcome, Record<string, string>>>;

export interface Tally {
  counts: Partial<Record<RowOutcome, number>>;
  totals: Sums;
  /** Of the rows that are known to be a sandbox's, which `totals` leaves out. */
  sandboxTotals?: Sums;
  /** Of a statement: how many differences one person has closed, and the numbers of the refunds so recorded. */
  resolved?: number;
  recorded?: number[];
  /** The positions of the differences whose last action needs a second person. */
  proposed?: number[];
}

export const emptyTally = (): Tally => ({ counts: {}, totals: {} });

/** Counts a row in, or with -1 out again. */
export function countRow(tally: Tally, { outcome, facts }: RowResult, step: 1 | -1 = 1): void {
  tally.counts[outcome] = (tally.counts[outcome] ?? 0) + step;
  const { amount, currency } = facts.amount === undefined ? (facts.refund ?? facts) : facts;
  if (amount === undefined || currency === undefined) return;
  const totals = facts.sandbox ? (tally.sandboxTotals ??= {}) : tally.totals;
  const sums = (totals[outcome] ??= {});
  sums[currency] = String(BigInt(sums[currency] ?? 0) + BigInt(step * amount));
  if (sums[currency] === "0") delete sums[currency];
}

export interface FileTotal {
  outcome: RowOutcome;
  currency: string;
  sandbox: boolean;
  amount: string;
}

/** Sandbox money is never added to real money. In a sandbox's file, every row is the sandbox's. */
export function totalsOf({ totals, sandboxTotals = {} }: Tally, isSandboxFile: boolean): FileTotal[] {
  const found = new Map<string, FileTotal>();
  function add(sums: Sums, sandbox: boolean): void {
    for (const outcome of Object.keys(sums) as RowOutcome[]) {
      for (const [currency, sum] of Object.entries(sums[outcome] ?? {})) {
        const key = `${outcome} ${currency} ${sandbox}`;
        const amount = String(BigInt(found.get(key)?.amount ?? 0) + BigInt(sum));
        found.set(key, { outcome, currency, sandbox, amount });
      }
    }
  }
  add(totals, isSandboxFile);
  add(sandboxTotals, true);
  return [...found.values()];
}

import { z } from "zod";
import { RowOutcome } from "@/lib/db/models";
import type { RowFacts, RowResult } from "./file-row";

/** Minor units as digits: a sum can be too large for a JSON number. */
const byCurrencySchema = z.record(z.string(), z.string().regex(/^-?\d+$/));
const sumsSchema = z.partialRecord(z.enum(RowOutcome), byCurrencySchema);

type Sums = z.output<typeof sumsSchema>;

/** What a person should know of an import's rows before confirming it. */
const NOTES = {
  missingId: (facts) => facts.missingId && facts.refundable,
  asked: (facts) => facts.asked,
  duplicate: (facts) => facts.duplicateOf,
  overpaid: (facts) => facts.overpaid,
  differs: (facts) => facts.differs,
  waiting: (facts) => facts.skipped === "sale_unknown",
  /** Of a bulk file. */
  needsApproval: (facts) => facts.plan?.approvals,
  needsTwo: (facts) => facts.plan?.approvals === 2,
  /** Even a row that changes no balance may have to be remembered. */
  toRemember: (facts) => facts.toRemember,
} satisfies Record<string, (facts: RowFacts) => unknown>;

export type Note = keyof typeof NOTES;

const NOTE_TESTS = Object.entries(NOTES) as [Note, (facts: RowFacts) => unknown][];

const undoSchema = z.object({
  byId: z.string(),
  reason: z.string(),
  afterSeq: z.number(),
  retired: z.number(),
});

/** Who undoes an import and why, and how far it has come. */
export type Undo = z.output<typeof undoSchema>;

export const tallySchema = z.object({
  counts: z.partialRecord(z.enum(RowOutcome), z.number()),
  totals: sumsSchema,
  /** Of the rows that are known to be a sandbox's, which `totals` leaves out. */
  sandboxTotals: sumsSchema.optional(),
  /** Of a statement: how many differences one person has closed, and the numbers of the refunds so recorded. */
  resolved: z.number().optional(),
  recorded: z.array(z.number()).optional(),
  /** The positions of the differences whose last action needs a second person. */
  proposed: z.array(z.number()).optional(),
  /** Of an import: what its new and updated payments leave refundable, by currency. */
  refundable: byCurrencySchema.optional(),
  /** Of a bulk file: the largest running total that its preview found to need approval, by currency. */
  largestToApprove: z.record(z.string(), z.number()).optional(),
  notes: z.partialRecord(z.enum(NOTE_TESTS.map(([note]) => note)), z.number()).optional(),
  /** The position up to which its rows are carried out. */
  carriedOut: z.number().optional(),
  undo: undoSchema.optional(),
});

export type Tally = z.output<typeof tallySchema>;

export const emptyTally = (): Tally => ({ counts: {}, totals: {} });

function addTo(sums: Record<string, string>, currency: string, amount: number): void {
  sums[currency] = String(BigInt(sums[currency] ?? 0) + BigInt(amount));
  if (sums[currency] === "0") delete sums[currency];
}

/** Counts a row in, or with -1 out again. */
export function countRow(tally: Tally, { outcome, facts }: RowResult, step: 1 | -1 = 1): void {
  tally.counts[outcome] = (tally.counts[outcome] ?? 0) + step;
  for (const [note, applies] of NOTE_TESTS) {
    if (applies(facts)) (tally.notes ??= {})[note] = (tally.notes?.[note] ?? 0) + step;
  }
  const { amount, currency } = facts.amount === undefined ? (facts.refund ?? facts) : facts;
  if (amount === undefined || currency === undefined) return;
  if (facts.plan?.approvals) {
    const largest = (tally.largestToApprove ??= {});
    largest[currency] = Math.max(largest[currency] ?? 0, facts.plan.runningTotal ?? 0);
  }
  const totals = facts.sandbox ? (tally.sandboxTotals ??= {}) : tally.totals;
  addTo((totals[outcome] ??= {}), currency, step * amount);
  if (facts.refundable && !facts.missingId)
    addTo((tally.refundable ??= {}), currency, step * facts.refundable);
}

export interface FileTotal {
  outcome: RowOutcome;
  currency: string;
  sandbox: boolean;
  amount: string;
}

/** In a sandbox's file, every row is the sandbox's. Its money is kept apart, unless some of it may be real. */
export function totalsOf(
  { totals, sandboxTotals = {} }: Tally,
  isSandboxFile: boolean,
  mayBeReal = false,
): FileTotal[] {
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
  add(sandboxTotals, !mayBeReal);
  return [...found.values()];
}

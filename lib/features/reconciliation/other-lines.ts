import { unrecordedChargebacks } from "@/lib/core/outside-refunds/pair-lines";
import type { Books } from "@/lib/core/outside-refunds/read-books";
import { keyOfLine } from "@/lib/core/outside-refunds/reported-returns";
import type { RowResult } from "@/lib/features/imports/file-row";

/** The source of what is recorded from statements. */
export const STATEMENT = "statement";

/** Names each of one payment's lines as any upload of its statement would. A line without a date takes the period's. */
export function nameLines(lines: readonly RowResult[], from: string): void {
  const counts = new Map<string, number>();
  for (const { facts } of lines) {
    // A fetched line has the name that its connector gave it.
    if (facts.key !== undefined) continue;
    const key = keyOfLine({ id: facts.providerRefundId, at: facts.at ?? from, amount: facts.amount ?? 0 });
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    facts.key = count === 1 ? key : `${key} ${count}`;
  }
}

export function chargebackOf({ facts }: RowResult): {
  id?: string;
  key: string;
  amount: number;
  at?: string;
} {
  return { id: facts.providerRefundId, key: facts.key ?? "", amount: facts.amount ?? 0, at: facts.at };
}

export function matchChargebacks(lines: readonly RowResult[], { chargebacks }: Books): void {
  const named = lines.map((line) => ({ ...chargebackOf(line), line }));
  const unrecorded = new Set(unrecordedChargebacks(named, chargebacks));
  for (const one of named) if (!unrecorded.has(one)) one.line.outcome = "matched";
}

/** Matches the lines that were recorded as an excess, and gives the ids of the refunds that hold the rest of them. */
export function matchExcess(lines: readonly RowResult[], { reported }: Books): string[] {
  return reported.flatMap(({ source, key, amount, excess, refundId }) => {
    const isIt = ({ facts }: RowResult): boolean =>
      source === STATEMENT ? facts.key === key : BigInt(facts.amount ?? 0) === amount + excess;
    const line = excess > 0n && lines.find((one) => one.outcome !== "matched" && isIt(one));
    if (!line) return [];
    line.outcome = "matched";
    line.facts.isExcess = true;
    return refundId ?? [];
  });
}

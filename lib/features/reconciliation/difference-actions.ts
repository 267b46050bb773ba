import type { RefundStatus, RowOutcome } from "@/lib/db/models";
import type { DifferenceAction, RowResult } from "@/lib/features/imports/file-row";
import type { Tally } from "@/lib/features/imports/tally";

export const DIFFERENCES = ["amount_differs", "only_provider", "only_ours"] as const satisfies RowOutcome[];

export function isDifference(outcome: RowOutcome): boolean {
  return DIFFERENCES.some((one) => one === outcome);
}

export function countDifferences({ counts }: Tally): number {
  return DIFFERENCES.reduce((total, outcome) => total + (counts[outcome] ?? 0), 0);
}

export function needsSecondPerson(action: DifferenceAction): boolean {
  return action === "correct" || action === "settle_not_paid";
}

/** Our refund as it is now. */
export interface Standing {
  status: RefundStatus;
  /** It waits for finance to pay it, and no provider is working on it. */
  isPaidByHand: boolean;
  /** Someone has said that it was not paid, and a second person has yet to answer. */
  hasProposal: boolean;
}

const NOT_PAID: readonly RefundStatus[] = ["failed", "rejected", "cancelled"];

function waysToMend({ outcome, facts }: RowResult, standing: Standing | undefined): DifferenceAction[] {
  const status = standing?.status;
  const { amount = 0, currency, refund, paymentId } = facts;
  // Saying "not paid" frees money, which a line that was never compared is no ground for.
  if (!paymentId || facts.caution?.kind === "set_aside") return [];
  if (outcome !== "only_ours" && amount <= 0) return [];
  if (facts.isReturn)
    return status === "succeeded" ? ["correct"] : status === "processing" ? ["settle_not_paid"] : [];
  if (facts.isChargeback) return ["record_chargeback"];
  if (!refund || !status) return ["record_outside"];
  if (outcome === "only_provider") {
    if (status === "unknown" || status === "processing") return ["settle_paid"];
    return status === "succeeded" ? [] : ["record_outside"];
  }
  if (status === "unknown") return ["settle_not_paid"];
  const canRecord = outcome === "amount_differs" && currency === refund.currency;
  // A line about several refunds does not say what this one got.
  if (canRecord && standing.isPaidByHand && !facts.caution) return ["settle_not_paid"];
  if (status === "succeeded")
    return canRecord && amount > refund.amount ? ["record_outside", "correct"] : ["correct"];
  return canRecord && NOT_PAID.includes(status) ? ["record_outside"] : [];
}

/** What can be done about a row of a statement now. A proposal may be declined, so it does not end the matter. */
export function actionsFor(row: RowResult, standing: Standing | undefined): DifferenceAction[] {
  if (!isDifference(row.outcome) || standing?.hasProposal) return [];
  if (row.facts.inCase) return [];
  const taken = row.facts.resolution?.action;
  if (taken && !needsSecondPerson(taken)) return [];
  const ways = waysToMend(row, standing);
  return taken && ways.length === 0 ? [] : [...ways, "dismiss"];
}

/** A difference with a proposal stays open until a second person has confirmed it and nothing is left to record. */
export function isOpenDifference(row: RowResult, standing: Standing | undefined): boolean {
  const { inCase, resolution } = row.facts;
  if (!isDifference(row.outcome)) return false;
  if (inCase) return inCase === "open";
  if (resolution && !needsSecondPerson(resolution.action)) return false;
  return Boolean(standing?.hasProposal) || actionsFor(row, standing).length > 0;
}

/** What "record_outside" enters: all that the provider paid, less what our refund already counts. */
export function unrecordedAmount({ facts }: RowResult, standing: Standing | undefined): number {
  if (facts.isReturn) return 0;
  return (facts.amount ?? 0) - (standing?.status === "succeeded" ? (facts.refund?.amount ?? 0) : 0);
}

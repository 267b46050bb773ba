import { dateIn } from "@/lib/base/calendar/business-day";
import { paidOnProblem, type Today } from "@/lib/core/refunds/paid-on";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { BankLine, Prisma } from "@/lib/db/models";
import type { Caution, RowFacts, RowResult } from "@/lib/features/imports/file-row";
import { refundOfRow } from "@/lib/features/imports/refund-of-row";
import { OUR_REFUND } from "./our-refunds";

export const BANK_REFUND = {
  ...OUR_REFUND,
  providerAccountId: true,
  attention: true,
  source: true,
  resultCode: true,
  bankLine: true,
} as const;

export type BankRefund = Prisma.RefundGetPayload<{ select: typeof BANK_REFUND }>;

/** A line of the period with the account's refunds that it may be about. */
export interface Movement {
  row: RowResult;
  /** By their numbers in its description, and by its receipt number. */
  named: BankRefund[];
  ofReceipt: BankRefund[];
  mentionsFee: boolean;
}

const hasAmountOf = ({ amount, currency }: RowFacts, refund: BankRefund): boolean =>
  BigInt(amount ?? 0) === refund.amount && currency === refund.currency;

export function bankLineOf(
  { at = "", providerRefundId }: RowFacts,
  timeZone: string,
): Omit<BankLine, "refundId"> {
  return { date: dateIn(new Date(at), timeZone), receipt: providerRefundId ?? null };
}

/** Whether an earlier statement showed this refund as paid by another line. */
function hasOtherLine(facts: RowFacts, { bankLine }: BankRefund, timeZone: string): boolean {
  const { date, receipt } = bankLineOf(facts, timeZone);
  if (!bankLine) return false;
  return bankLine.date !== date || Boolean(receipt && bankLine.receipt && receipt !== bankLine.receipt);
}

export function setOwner({ facts }: RowResult, { paymentId, sandbox, payment }: BankRefund): void {
  Object.assign(facts, { paymentId, sandbox, reference: payment.reference });
}

function pair(row: RowResult, refund: BankRefund, outcome: RowResult["outcome"], caution?: Caution): void {
  setOwner(row, refund);
  row.outcome = outcome;
  Object.assign(row.facts, { refund: refundOfRow(refund), caution });
}

/** Without its refund, the row offers to record the money as having left once more. */
function markAsSecond(row: RowResult, refund: BankRefund): void {
  pair(row, refund, "only_provider", { kind: "second_line", number: refundNumber(refund) });
  row.facts.refund = undefined;
}

/** Judges the one debit that has a refund's amount. "ready" will record the refund as paid. */
export function judgeDebit(row: RowResult, refund: BankRefund, today: Today, cameBack = false): void {
  if (hasOtherLine(row.facts, refund, today.timeZone)) return markAsSecond(row, refund);
  if (refund.status === "succeeded") return pair(row, refund, "matched");
  if (refund.attention === "manual") {
    const isImpossible = paidOnProblem(refund, bankLineOf(row.facts, today.timeZone).date, today);
    return isImpossible
      ? pair(row, refund, "only_provider", { kind: "impossible_date" })
      : pair(row, refund, "ready");
  }
  const wasReturned = cameBack || (refund.resultCode === "corrected" && refund.bankLine !== null);
  pair(row, refund, refund.status === "failed" && wasReturned ? "matched" : "only_provider");
}

/** Money that came in names a refund: the bank has returned it. Gives the ids of those that came back whole. */
function matchCredits(credits: readonly Movement[]): Set<string> {
  const returned = new Set<string>();
  for (const { row, named, ofReceipt } of credits) {
    const same = (named.length > 0 ? named : ofReceipt).filter((one) => hasAmountOf(row.facts, one));
    const refund = same[0] ?? named[0];
    if (!refund) continue;
    if (same.length === 0) pair(row, refund, "amount_differs");
    else if (same.length > 1) pair(row, refund, "only_provider", { kind: "several" });
    else {
      pair(row, refund, refund.status === "failed" ? "matched" : "only_provider");
      returned.add(refund.id);
    }
  }
  return returned;
}

/** Sets the outcome of each line, surest evidence first. Gives the ids of the refunds that the bank lists as paid. */
export function matchBankLines(movements: readonly Movement[], today: Today): Set<string> {
  const returned = matchCredits(movements.filter(({ row }) => row.facts.isReturn));
  const open = new Set(movements.filter(({ row }) => !row.facts.isReturn));
  const listed = new Set<string>();

  function pairWhere(candidatesOf: (movement: Movement) => BankRefund[]): void {
    for (const movement of open) {
      const { row } = movement;
      const refund = candidatesOf(movement).find(
        (one) =>
          !listed.has(one.id) && hasAmountOf(row.facts, one) && !hasOtherLine(row.facts, one, today.timeZone),
      );
      if (!refund) continue;
      judgeDebit(row, refund, today, returned.has(refund.id));
      listed.add(refund.id);
      open.delete(movement);
    }
  }

  const onlyNamed = ({ named }: Movement): BankRefund[] => (named.length === 1 ? named : []);
  // An outside refund with the line's receipt number is what a person recorded for this very line.
  pairWhere(({ ofReceipt, named }) =>
    ofReceipt.filter((one) => named.includes(one) || one.source === "outside"),
  );
  pairWhere(onlyNamed);
  pairWhere(({ named, ofReceipt }) => (named.length === 0 ? ofReceipt : []));

  // Largest first, so that a run's total is seen before its fee.
  for (const { row, named, ofReceipt, mentionsFee } of [...open].sort(
    (a, b) => (b.row.facts.amount ?? 0) - (a.row.facts.amount ?? 0),
  )) {
    const amount = BigInt(row.facts.amount ?? 0);
    const candidates = named.length > 0 ? named : ofReceipt;
    const unlisted = candidates.filter(({ id }) => !listed.has(id));
    const refund = unlisted[0] ?? candidates[0];
    if (!refund || (mentionsFee && unlisted.length === 0 && amount < refund.amount)) continue;
    const isTheirSum =
      unlisted.length > 1 &&
      unlisted.every(({ status, currency }) => status === "succeeded" && currency === row.facts.currency) &&
      unlisted.reduce((total, one) => total + one.amount, 0n) === amount;
    if (isTheirSum) {
      setOwner(row, refund);
      row.outcome = "matched";
      row.facts.bySum = true;
    } else if (unlisted.length === 0 || hasOtherLine(row.facts, refund, today.timeZone))
      markAsSecond(row, refund);
    else {
      const outcome = hasAmountOf(row.facts, refund) ? "only_provider" : "amount_differs";
      pair(row, refund, outcome, candidates.length > 1 ? { kind: "several" } : undefined);
      if (unlisted.length > 1) row.facts.otherRefundIds = unlisted.slice(1).map(({ id }) => id);
    }
    for (const { id } of isTheirSum ? unlisted : row.facts.refund ? [refund] : []) listed.add(id);
  }
  return listed;
}

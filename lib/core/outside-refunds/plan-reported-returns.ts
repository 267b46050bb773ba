import { least, sum } from "@/lib/base/money/spread";
import { remainingOf } from "@/lib/core/payments/breakdown";
import { MAX_CHARGEBACKS } from "@/lib/core/payments/chargebacks";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { paidByTransfer } from "@/lib/core/refunds/transfer-instead";
import type { PaymentCase, Refund } from "@/lib/db/models";
import {
  fitsInTime,
  isNamedBy,
  pairRefundLines,
  takeFetchedParts,
  referenceOfChargeback,
  unlistedIn,
  unrecordedChargebacks,
} from "./pair-lines";
import type { Books } from "./read-books";
import {
  FETCHED,
  type LedgerLine,
  type ReportedReturns,
  questionOf,
  TOTAL,
  UNSURE_TOTAL,
} from "./reported-returns";

export interface Report extends Pick<LedgerLine, "key" | "at" | "id" | "items"> {
  source: string;
  amount: bigint;
}

export type Step =
  /** It is a refund that we know, or a total of such. */
  | ({ kind: "counted"; refundId: string | null } & Report)
  /** A later total takes the place of the one that was asked about. */
  | { kind: "unask"; question: PaymentCase; amount: bigint }
  /** It was made elsewhere. */
  | ({ kind: "book" } & Report)
  /** A person must say which. */
  | ({ kind: "ask"; candidates: string[] } & Report)
  /** A provider tells of money that went back, but not of how much. */
  | ({ kind: "notice" } & Report)
  | { kind: "chargeback"; reference: string; amount: bigint };

export function amountOfSteps(steps: readonly Step[], kind: Step["kind"]): bigint {
  return sum(steps.filter((step) => step.kind === kind).map(({ amount }) => amount));
}

/** All that has been refunded, also beyond the amount paid. */
export function totalRefundedIn({ payment, reported }: Books): bigint {
  return payment.refunded + sum(reported.map(({ excess }) => excess));
}

/**
 * The open refunds that an amount may be. One that is with the provider may have been paid in part, and where the
 * amount has no room beside them, one of them must give way.
 */
function openTwins(
  books: Books,
  steps: readonly Step[],
  amount: bigint,
  mayBe: (refund: Refund) => boolean,
): Refund[] {
  const fits = amount + amountOfSteps(steps, "book") <= remainingOf(books.payment);
  return books.refunds.filter(
    (refund) =>
      OPEN_STATUSES.includes(refund.status) &&
      (!fits || OUTSTANDING_STATUSES.includes(refund.status) || mayBe(refund)),
  );
}

const idsOf = (refunds: readonly Refund[]): string[] => refunds.map(({ id }) => id);

function planLines(books: Books, source: string, given: readonly LedgerLine[]): Step[] {
  const seen = new Set(books.reported.filter((row) => row.source === source).map(({ key }) => key));
  const lines = given
    .filter(({ key }) => !seen.has(key))
    .sort((a, b) => (a.at ?? "").localeCompare(b.at ?? ""));
  const unlisted = unlistedIn(books, source);
  const pairs = pairRefundLines(lines, unlisted);
  const unpairedSum = sum(lines.filter((line) => !pairs.has(line)).map(({ amount }) => BigInt(amount)));

  const steps: Step[] = [];
  for (const line of lines) {
    const { key, at, id, items } = line;
    const report = { source, key, at, id, items, amount: BigInt(line.amount) };
    const { amount } = report;
    const refund = pairs.get(line);
    if (refund) {
      steps.push({ kind: "counted", refundId: refund.id, ...report });
      continue;
    }
    const parts = source === FETCHED ? [] : takeFetchedParts(books, line, unlisted);
    steps.push(...parts.map((part): Step => ({ kind: "counted", ...report, ...part })));
    if (parts.length > 0) continue;
    const paid = unlisted.filter(
      (ours) => ours.left === amount || (ours.left > 0n && ours.isTotal && fitsInTime(line, ours)),
    );
    const open = openTwins(
      books,
      steps,
      amount,
      (ours) => ours.amount === amount || ours.amount === unpairedSum,
    );
    const candidates = idsOf([...paid.map((ours) => ours.refund), ...open]);
    const isDoubtful =
      line.unsure || candidates.length > 0 || books.questions.some((one) => one.amount === amount);
    steps.push(isDoubtful ? { kind: "ask", candidates, ...report } : { kind: "book", ...report });
  }
  return steps;
}

function planWithoutAmount({ reported, refunds }: Books, lines: readonly LedgerLine[]): Step[] {
  return lines
    .filter(
      ({ key, amount }) => amount === 0 && !reported.some((row) => row.source === FETCHED && row.key === key),
    )
    .map((line): Step => {
      const report = { source: FETCHED, key: line.key, amount: 0n };
      const isOurs = refunds.some((refund) => isNamedBy(line, refund));
      return isOurs ? { kind: "counted", refundId: null, ...report } : { kind: "notice", ...report };
    });
}

/** Books what is certainly not ours of an amount that may hold several refunds, and asks about the rest. */
export function planUnexplained(
  books: Books,
  earlier: readonly Step[],
  report: Report,
  unsure = false,
): Step[] {
  const twins = openTwins(books, earlier, report.amount, (ours) => ours.amount <= report.amount);
  const doubtful = unsure ? report.amount : least(report.amount, sum(twins.map(({ amount }) => amount)));
  const steps: Step[] = [
    { kind: "book", ...report, amount: report.amount - doubtful },
    { kind: "ask", candidates: idsOf(twins), ...report, amount: doubtful },
  ];
  return steps.filter(({ amount }) => amount > 0n);
}

function planTotal(
  books: Books,
  earlier: readonly Step[],
  { amount, items, unsure }: NonNullable<ReportedReturns["refunded"]>,
  unseen: bigint,
): Step[] {
  const source = unsure ? UNSURE_TOTAL : TOTAL;
  const seen = books.reported
    .filter((row) => row.source === source || row.source === TOTAL)
    .map(({ key }) => Number(key));
  // The same file again says nothing new, even if what it reported has been corrected since.
  if (seen.includes(amount)) return [];

  const replaced = books.questions.filter((question) => {
    const { source: of, key } = questionOf(question);
    return (of === source || of === UNSURE_TOTAL) && Number(key) <= amount;
  });
  const standing = books.questions.filter(
    (one) => !replaced.includes(one) && (unsure || questionOf(one).source !== UNSURE_TOTAL),
  );
  const accounted =
    totalRefundedIn(books) -
    unseen +
    sum(standing.map((one) => one.amount)) +
    amountOfSteps(earlier, "book") +
    amountOfSteps(earlier, "ask");
  const report = { source, key: String(amount), items, amount: BigInt(amount) - accounted };
  const unasked = replaced.map((question): Step => ({ kind: "unask", question, amount: question.amount }));
  // A lower total than before, with more than we know, is from before a correction or from after a returned refund.
  const isDoubtful = unsure || unseen > 0n || seen.some((total) => total > amount);
  if (report.amount > 0n) return [...unasked, ...planUnexplained(books, earlier, report, isDoubtful)];
  // While a question stands, the next file may find more in the same total.
  const isCertain = !unsure && standing.length === 0;
  return isCertain ? [...unasked, { kind: "counted", refundId: null, ...report, amount: 0n }] : unasked;
}

function planChargebacks({ payment, chargebacks }: Books, lines: readonly LedgerLine[], total = 0): Step[] {
  const added = unrecordedChargebacks(lines, chargebacks).map((line) => ({
    reference: referenceOfChargeback(line),
    amount: BigInt(line.amount),
  }));
  const beyond = BigInt(total) - sum([...chargebacks, ...added].map(({ amount }) => amount));
  if (beyond > 0n)
    added.push({ reference: referenceOfChargeback({ key: `${TOTAL} ${total}` }), amount: beyond });
  // A line may hold the bank's fee too, which is no money of the customer's.
  return added.slice(0, Math.max(0, MAX_CHARGEBACKS - chargebacks.length)).map(({ reference, amount }) => ({
    kind: "chargeback",
    reference,
    amount: least(amount, payment.amount),
  }));
}

/** What it takes to make the books of a paid payment agree with a file or a provider. Nothing, if they do already. */
export function planReportedReturns(
  books: Books,
  { source, lines = [], refunded, chargedBack }: ReportedReturns,
): Step[] {
  const refunds = lines.filter(({ type, amount }) => type !== "chargeback" && amount > 0);
  const steps = planLines(books, source, refunds);
  const cancel = lines.find(({ type, amount }) => type === "cancel" && amount === 0);
  const total = cancel ? { ...cancel, amount: Number(books.payment.amount) } : refunded;
  const chargebacks = lines.filter(({ type }) => type === "chargeback");
  return [
    ...steps,
    ...(total ? planTotal(books, steps, total, source === FETCHED ? paidByTransfer(books.refunds) : 0n) : []),
    ...planChargebacks(books, chargebacks, chargedBack),
    ...(source === FETCHED ? planWithoutAmount(books, lines) : []),
  ];
}

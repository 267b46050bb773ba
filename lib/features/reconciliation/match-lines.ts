import { sum } from "@/lib/base/money/spread";
import { BOOKING_MARGIN_MS } from "@/lib/core/outside-refunds/pair-lines";
import type { Caution, RowResult } from "@/lib/features/imports/file-row";
import type { OurRefund } from "./our-refunds";
import type { Period } from "./read-statement-row";

type Test = (line: RowResult, ours: OurRefund) => boolean;

const hasSameId: Test = ({ facts }, { ids }) =>
  facts.providerRefundId !== undefined && ids.includes(facts.providerRefundId);
const hasSameAmount: Test = ({ facts }, { refund }) =>
  facts.amount === refund.amount && facts.currency === refund.currency;
const isPaid = ({ refund }: OurRefund): boolean => refund.status === "succeeded";

function outcomeOf(line: RowResult, ours: OurRefund): RowResult["outcome"] {
  if (!hasSameAmount(line, ours)) return "amount_differs";
  return isPaid(ours) ? "matched" : "only_provider";
}

/** The id of the refund as which the books already count a fetched line. */
export type CountedAs = ReadonlyMap<RowResult, string>;

interface Evidence {
  countedAs?: CountedAs;
  period: Period;
  /** Some line of the statement has an id that we know, so an id that we do not know means another refund. */
  sharesOurIds: boolean;
}

/**
 * Pairs one payment's lines in a statement with its refunds, surest evidence first, and sets the outcome of each
 * line. Returns the refunds that the statement lacks.
 */
export function matchLines(
  lines: readonly RowResult[],
  refunds: readonly OurRefund[],
  { period, sharesOurIds, countedAs }: Evidence,
): OurRefund[] {
  const [openLines, openRefunds] = [new Set(lines), new Set(refunds)];

  function pairWhere(test: Test, caution?: Caution): void {
    for (const ours of openRefunds) {
      for (const line of openLines) {
        if (!test(line, ours)) continue;
        line.outcome = outcomeOf(line, ours);
        line.facts.refund = ours.refund;
        line.facts.caution = caution;
        openLines.delete(line);
        openRefunds.delete(ours);
        break;
      }
    }
  }

  // An equal refund from another time must not hide a second one that was made at the provider.
  const isNear: Test = ({ facts: { at } }, { from, until }) => {
    const [first, last] = at
      ? [Date.parse(at), Date.parse(at)]
      : [period.start.getTime(), period.end.getTime()];
    return last >= from - BOOKING_MARGIN_MS && first <= until + BOOKING_MARGIN_MS;
  };

  const isAnother: Test = ({ facts }, { hasProviderId }) =>
    sharesOurIds && hasProviderId && facts.providerRefundId !== undefined;

  /** Some providers list a refund item by item, and a difference may have been recorded as a refund of its own. */
  function pairBySum(): void {
    const paid = [...openRefunds].filter((ours) => ours.isExpected && isPaid(ours));
    const [first] = paid;
    if (!first || [...openLines].some(({ facts }) => facts.currency !== first.refund.currency)) return;
    const theirs = sum([...openLines].map(({ facts }) => BigInt(facts.amount ?? 0)));
    if (theirs !== sum(paid.map(({ refund }) => BigInt(refund.amount)))) return;
    for (const line of openLines) {
      line.outcome = "matched";
      line.facts.bySum = true;
      if (paid.length === 1) line.facts.refund = first.refund;
    }
    openLines.clear();
    for (const ours of paid) openRefunds.delete(ours);
  }

  /** The books' word holds only while the refund is paid and its lines add up. Part of a total may be unlisted. */
  function pairAsCounted(): void {
    for (const ours of [...openRefunds].filter(isPaid)) {
      const own = [...openLines].filter((line) => countedAs?.get(line) === ours.refund.id);
      const rest = BigInt(ours.refund.amount) - sum(own.map(({ facts }) => BigInt(facts.amount ?? 0)));
      if (own.length === 0 || rest < 0n || (rest > 0n && ours.isExpected)) continue;
      for (const line of own) {
        line.outcome = "matched";
        line.facts.refund = ours.refund;
        if (own.length > 1) line.facts.bySum = true;
        openLines.delete(line);
      }
      openRefunds.delete(ours);
    }
  }

  if (countedAs) pairAsCounted();
  pairWhere(
    (line, ours) => hasSameId(line, ours) && hasSameAmount(line, ours) && ours.refund.status !== "failed",
  );
  pairWhere((line, ours) => hasSameAmount(line, ours) && isPaid(ours) && ours.isExpected);
  pairWhere(
    (line, ours) => hasSameAmount(line, ours) && isPaid(ours) && isNear(line, ours) && !isAnother(line, ours),
    { kind: "by_amount" },
  );
  pairBySum();
  pairWhere(hasSameId);
  for (const statuses of [["unknown", "processing"], ["failed"], ["scheduled", "awaiting_approval"]]) {
    pairWhere(
      (line, ours) =>
        hasSameAmount(line, ours) && statuses.includes(ours.refund.status) && isNear(line, ours),
    );
  }
  pairWhere((_, ours) => ours.isExpected);
  return [...openRefunds].filter((ours) => ours.isExpected);
}

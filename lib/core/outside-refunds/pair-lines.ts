import { DAY_MS } from "@/lib/base/calendar/clock";
import { sum } from "@/lib/base/money/spread";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { Chargeback, Refund } from "@/lib/db/models";
import type { Books } from "./read-books";
import { FETCHED, type LedgerLine, TOTAL, UNSURE_TOTAL } from "./reported-returns";

/** A provider may book a refund some days before or after we hear of it. */
export const BOOKING_MARGIN_MS = 3 * DAY_MS;

/** A succeeded refund, with the part of it that no line of this source accounts for. */
export interface Unlisted {
  refund: Refund;
  left: bigint;
  /** It was booked from a total, so it may be several refunds, all from before that import. */
  isTotal: boolean;
}

export function unlistedIn({ refunds, reported }: Books, source: string): Unlisted[] {
  return refunds.flatMap((refund) => {
    const rows = reported.filter(({ refundId }) => refundId === refund.id);
    const left = refund.amount - sum(rows.filter((row) => row.source === source).map(({ amount }) => amount));
    const isTotal =
      refund.source === "outside" && rows.some((row) => row.source === TOTAL || row.source === UNSURE_TOTAL);
    return refund.status === "succeeded" && left > 0n ? { refund, left, isTotal } : [];
  });
}

export function fitsInTime({ at }: LedgerLine, { refund, isTotal }: Unlisted): boolean {
  if (!at) return true;
  const [time, createdAt] = [Date.parse(at), refund.createdAt.getTime()];
  if (isTotal) return time <= createdAt;
  const settledAt = refund.settledAt?.getTime() ?? createdAt;
  // Ours cannot have left before it was asked for. The day is for a date without a time, or in another zone.
  const first = refund.source === "outside" ? settledAt - BOOKING_MARGIN_MS : createdAt - DAY_MS;
  return time >= first && time <= settledAt + BOOKING_MARGIN_MS;
}

/** The first run of lines that adds up to the amount. Some providers list a refund item by item. */
function runOf<Line extends { amount: number | bigint }>(lines: readonly Line[], amount: bigint): Line[] {
  for (let [start, end, total] = [0, 0, 0n]; end < lines.length || total >= amount;) {
    if (total === amount) return lines.slice(start, end);
    total += total < amount ? BigInt(lines[end++]?.amount ?? 0) : -BigInt(lines[start++]?.amount ?? 0);
  }
  return [];
}

export function isNamedBy({ id }: LedgerLine, refund: Refund): boolean {
  const ids = [refund.id, refundNumber(refund), refund.providerRefundId, refund.bankReference];
  return Boolean(id) && ids.includes(id ?? "");
}

/** The refunds, booked from a provider's rows item by item, that one line of a file adds up. It uses them up. */
export function takeFetchedParts(
  { reported }: Books,
  line: LedgerLine,
  unlisted: readonly Unlisted[],
): { refundId: string; amount: bigint }[] {
  const isFetched = ({ id, source }: Refund): boolean =>
    source === "outside" && reported.some((row) => row.source === FETCHED && row.refundId === id);
  const near = unlisted.filter((ours) => ours.left > 0n && isFetched(ours.refund) && fitsInTime(line, ours));
  const run = runOf(
    near.map((ours) => ({ ours, amount: ours.left })),
    BigInt(line.amount),
  );
  for (const { ours } of run) ours.left = 0n;
  return run.map(({ ours, amount }) => ({ refundId: ours.refund.id, amount }));
}

/** Finds the refund of ours that each line is, surest evidence first. It uses `unlisted` up. */
export function pairRefundLines(
  lines: readonly LedgerLine[],
  unlisted: readonly Unlisted[],
): Map<LedgerLine, Refund> {
  const pairs = new Map<LedgerLine, Refund>();
  function pair(choose: (free: LedgerLine[], ours: Unlisted) => LedgerLine[]): void {
    for (const ours of unlisted) {
      const free = lines.filter((line) => !pairs.has(line));
      for (const line of ours.left > 0n ? choose(free, ours) : []) {
        if (BigInt(line.amount) > ours.left) continue;
        pairs.set(line, ours.refund);
        ours.left -= BigInt(line.amount);
      }
    }
  }

  // A line of a transfer's amount may be the failed card refund, paid after all. Only its number tells.
  const near = (free: LedgerLine[], ours: Unlisted): LedgerLine[] =>
    free.filter((line) => !ours.refund.insteadOfCard && fitsInTime(line, ours));
  pair((free, { refund }) => free.filter((line) => isNamedBy(line, refund)));
  pair((free, ours) => near(free, ours).filter(({ amount }) => BigInt(amount) === ours.left));
  pair((free, ours) => runOf(near(free, ours), ours.left));
  return pairs;
}

/** The reference under which a chargeback line is recorded. */
export function referenceOfChargeback({ id, key }: Pick<LedgerLine, "id" | "key">): string {
  return id ?? `CB-${key.trim().replace(/[-:]/g, "").replace(/[T ]/g, "-")}`;
}

/** The lines that are none of a payment's chargebacks. One that was typed in may have another reference. */
export function unrecordedChargebacks<Line extends Pick<LedgerLine, "id" | "key" | "amount" | "at">>(
  lines: readonly Line[],
  recorded: readonly Chargeback[],
): Line[] {
  const named = new Set(lines.map(referenceOfChargeback));
  const free = recorded.filter(({ reference }) => !named.has(reference));
  return lines.filter((line) => {
    if (recorded.some(({ reference }) => reference === referenceOfChargeback(line))) return false;
    // A bank can charge back again after we have won.
    const isLater = ({ status, updatedAt }: Chargeback): boolean =>
      status === "won" && Date.parse(line.at ?? "") > updatedAt.getTime();
    const index = free.findIndex((one) => one.amount === BigInt(line.amount) && !isLater(one));
    if (index >= 0) free.splice(index, 1);
    return index < 0;
  });
}

import { writeMoney } from "@/lib/base/money/decimal";
import { sum } from "@/lib/base/money/spread";
import { takenBy } from "@/lib/core/payments/chargebacks";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { nameOfPayment, type WholePayment } from "./verify-payment";

function* checkReported(payment: WholePayment): Generator<string> {
  const { reported, refunds, currency } = payment;
  for (const { source, key, amount, refundId } of reported) {
    const refund = refunds.find(({ id }) => id === refundId);
    // Two people may have corrected it to "failed" since.
    const isCounted = refund ? ["succeeded", "failed"].includes(refund.status) : !refundId && amount === 0n;
    if (!isCounted)
      yield `${nameOfPayment(payment)} has a reported refund (${source} ${key}) that none of its paid refunds holds.`;
  }
  for (const refund of refunds) {
    const rows = reported.filter(({ refundId }) => refundId === refund.id);
    for (const source of new Set(rows.map((row) => row.source))) {
      const total = sum(rows.filter((row) => row.source === source).map(({ amount }) => amount));
      if (total <= refund.amount) continue;
      const [ours, theirs] = [refund.amount, total].map((amount) => writeMoney(amount, currency));
      yield `Refund ${refundNumber(refund)} of ${ours} stands for reported refunds of ${theirs} (${source}).`;
    }
  }
}

/** Recomputes what has left a payment in other ways than its refunds, and yields each difference. */
export function* verifyMoneyOut(payment: WholePayment): Generator<string> {
  const { chargebacks, reported, cases, currency } = payment;
  const name = nameOfPayment(payment);
  const money = (amount: bigint): string => writeMoney(amount, currency);

  const chargedBack = sum(chargebacks.map(takenBy));
  if (chargedBack !== payment.chargedBack)
    yield `${name} shows ${money(payment.chargedBack)} charged back, but its chargebacks add up to ${money(chargedBack)}.`;

  const undone = cases.filter(
    ({ kind, outcome }) => kind === "overpaid" && (outcome === "recovered" || outcome === "mistake"),
  );
  const excess = sum(reported.map((row) => row.excess)) - sum(undone.map(({ amount }) => amount));
  if (excess !== payment.excess)
    yield `${name} shows an excess of ${money(payment.excess)}, but what was reported and recovered leaves ${money(excess)}.`;

  yield* checkReported(payment);
}

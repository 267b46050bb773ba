import { sum } from "@/lib/base/money/spread";
import { roomForDebts, totalOwed } from "@/lib/core/payments/debts";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { nameOfPayment, type WholePayment } from "./verify-payment";

/** Yields each way in which a payment's failed refunds could leave a customer forgotten, or paid twice. */
export function* verifyDebts(payment: WholePayment): Generator<string> {
  const { refunds } = payment;
  for (const refund of refunds) {
    const { status, debt, owedAmount, approvedAt, debtEntries } = refund;
    const name = `Refund ${refundNumber(refund)}`;
    const isOpen = debt === "owed" || debt === "review";
    if (status === "failed" && approvedAt && !debt)
      yield `${name} failed after its release, but was never owed.`;
    if (debt && (status !== "failed" || !payment.hasDebts || isOpen !== owedAmount > 0n))
      yield `${name} has the debt "${debt}", which does not fit its other fields.`;
    if (sum(debtEntries.map(({ amount }) => amount)) !== owedAmount)
      yield `${name} owes another amount than its entries add up to.`;
  }
  if (totalOwed(refunds) > roomForDebts(payment, payment.chargebacks))
    yield `${nameOfPayment(payment)} owes more than is left of it.`;
}

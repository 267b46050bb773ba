import { writeMoney } from "@/lib/base/money/decimal";
import { sum } from "@/lib/base/money/spread";
import { amountsAtIssue, holdFrom } from "@/lib/core/payments/update-cases-and-hold";
import type { PaymentCase, Refund } from "@/lib/db/models";
import { TAKES_TWO } from "@/lib/features/attention/decide-payment-case";
import { nameOfPayment, type WholePayment } from "./verify-payment";

function lacksSecondPerson({
  outcome,
  proposal,
  proposedById,
  proposedByName,
  closedById,
}: PaymentCase): boolean {
  if (!outcome || !TAKES_TWO.includes(outcome)) return false;
  return proposal !== outcome || !proposedByName || !closedById || closedById === proposedById;
}

/** Yields each case that a payment's figures call for and it lacks, or that it should not have as it is. */
export function* verifyCases(payment: WholePayment, earlierRefunds: readonly Refund[]): Generator<string> {
  const { cases, currency } = payment;
  const name = nameOfPayment(payment);
  const open = cases.filter(({ outcome }) => outcome === null);

  for (const [kind, due] of Object.entries(
    amountsAtIssue(payment, cases, [...payment.refunds, ...earlierRefunds]),
  )) {
    const ofKind = open.filter((one) => one.kind === kind);
    const shown = sum(ofKind.map(({ amount }) => amount));
    if (shown !== due || ofKind.length !== (due > 0n ? 1 : 0))
      yield `${name} has ${ofKind.length} open "${kind}" cases for ${writeMoney(shown, currency)}, but its figures call for ${writeMoney(due, currency)}.`;
  }
  const hold = holdFrom(cases);
  if (hold !== payment.hold)
    yield `${name} has the hold "${payment.hold ?? "none"}", but its cases call for "${hold ?? "none"}".`;
  for (const { kind, outcome } of cases.filter(lacksSecondPerson))
    yield `${name} has a case "${kind}" that ended as "${outcome}" without two people.`;
  // Money that is found to have left afterwards is the one thing still to ask about.
  if (payment.retiredAt && open.some(({ kind }) => kind !== "overpaid" && kind !== "contradicted"))
    yield `${name} is retired, but has an open case.`;
}

import { refundNumber } from "@/lib/base/text/refund-number";
import { orderLabel } from "@/lib/core/payments/payment-summary";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Payment, Refund } from "@/lib/db/models";

/** Unfinished business, for which staff still need to know the customer. */
export interface Obstacle {
  kind: "open_refund" | "owed" | "finding" | "case" | "chargeback";
  paymentId: string;
  refundId: string | null;
  /** The refund's number, or else the payment's order. */
  label: string;
}

export function readAllRefunds(reader: Reader, payments: readonly Payment[]): Promise<Refund[]> {
  return findInSlices(
    payments.map(({ id }) => id),
    (ids) => readRefundsOf(reader, { in: ids }),
  );
}

export async function findObstacles(reader: Reader, payments: readonly Payment[]): Promise<Obstacle[]> {
  const refunds = await readAllRefunds(reader, payments);
  // None is filtered by its state, which would tempt the database to read all that are open.
  const ofPayments = { where: { paymentId: { in: payments.map(({ id }) => id) } } };
  const cases = await reader.paymentCase.findMany(ofPayments);
  const chargebacks = await reader.chargeback.findMany(ofPayments);
  const proposals = await findInSlices(refunds, (slice) =>
    reader.proposal.findMany({ where: { refundId: { in: slice.map(({ id }) => id) } } }),
  );

  function kindOfRefund({ id, status, debt, version }: Refund): Obstacle["kind"] | null {
    if (OPEN_STATUSES.includes(status)) return "open_refund";
    if (debt === "owed" || debt === "review") return "owed";
    const isProposed = proposals.some(
      (one) => one.refundId === id && !one.outcome && one.refundVersion === version,
    );
    return isProposed ? "finding" : null;
  }
  function kindOfPayment({ id }: Payment): Obstacle["kind"] | null {
    if (cases.some(({ paymentId, outcome }) => paymentId === id && !outcome)) return "case";
    return chargebacks.some(({ paymentId, status }) => paymentId === id && status === "open")
      ? "chargeback"
      : null;
  }
  return [
    ...refunds.flatMap((refund) => {
      const kind = kindOfRefund(refund);
      return kind
        ? { kind, paymentId: refund.paymentId, refundId: refund.id, label: refundNumber(refund) }
        : [];
    }),
    ...payments.flatMap((payment) => {
      const kind = kindOfPayment(payment);
      return kind ? { kind, paymentId: payment.id, refundId: null, label: orderLabel(payment) } : [];
    }),
  ];
}

const IN_WORDS: Record<Obstacle["kind"], string> = {
  open_refund: "is open",
  owed: "failed and may still be owed",
  finding: "has a finding that awaits a second person",
  case: "has an open case",
  chargeback: "has an open chargeback",
};

export function describeObstacle({ kind, refundId, label }: Obstacle): string {
  return `${refundId ? "Refund" : "Payment"} ${label} ${IN_WORDS[kind]}.`;
}

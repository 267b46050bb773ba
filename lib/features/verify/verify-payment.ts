import { writeMoney } from "@/lib/base/money/decimal";
import { sum } from "@/lib/base/money/spread";
import { type Balance, wasPaid } from "@/lib/core/payments/breakdown";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { type Bucket, bucketOf } from "@/lib/core/refunds/refund-states";
import type { Prisma } from "@/lib/db/models";

export const WHOLE_PAYMENT = {
  items: true,
  refunds: {
    include: { lines: true, approvals: true, debtEntries: true, payouts: { select: { changedById: true } } },
  },
  chargebacks: true,
  cases: true,
  reported: true,
} satisfies Prisma.PaymentInclude;

export type WholePayment = Prisma.PaymentGetPayload<{ include: typeof WHOLE_PAYMENT }>;
export type WholeRefund = WholePayment["refunds"][number];

export const nameOfPayment = ({ reference, id }: WholePayment): string => `Payment ${reference} (${id})`;

function* checkBalance(
  { name, balance, currency }: { name: string; balance: Balance; currency: string },
  totalOf: (bucket: Bucket) => bigint,
): Generator<string> {
  for (const bucket of ["refunded", "reserved"] as const) {
    const [stored, counted] = [balance[bucket], totalOf(bucket)].map((amount) =>
      writeMoney(amount, currency),
    );
    if (stored !== counted) yield `${name} shows ${stored} ${bucket}, but its refunds add up to ${counted}.`;
  }
  if (totalOf("refunded") + totalOf("reserved") > balance.amount)
    yield `${name} is refunded for more than was paid.`;
}

function* checkRefund(payment: WholePayment, refund: WholeRefund): Generator<string> {
  const name = `Refund ${refundNumber(refund)}`;
  // One that ended unpaid before the payment had items has no lines.
  const needsLines = refund.lines.length > 0 || bucketOf(refund.status) !== "refundable";
  if (
    payment.items.length > 0 &&
    needsLines &&
    sum(refund.lines.map((line) => line.amount)) !== refund.amount
  ) {
    yield `${name} has lines that do not add up to its amount.`;
  }
  const approvers = refund.approvals
    .filter(
      ({ decision, payoutVersion }) => decision === "approved" && payoutVersion === refund.payoutVersion,
    )
    .map(({ userId }) => userId);
  if (approvers.some((id) => id === refund.requestedById)) yield `${name} was approved by its own requester.`;
  if (approvers.some((id) => id === refund.freedById))
    yield `${name} was approved by the person who recorded its sale anew.`;
  if (refund.payouts.some(({ changedById }) => changedById && approvers.includes(changedById)))
    yield `${name} was approved by a person who changed its IBAN.`;
  const wasSentBack = refund.payoutVersion > 0 && refund.approvedAt === null;
  const wasReleased =
    refund.status === "scheduled" || refund.status === "succeeded" || (refund.sendCount > 0 && !wasSentBack);
  if (wasReleased && approvers.length < refund.approvalsRequired) {
    yield `${name} was released with ${approvers.length} of ${refund.approvalsRequired} approvals.`;
  }
}

function expectedStatuses({ amount, refunded }: Balance): string[] {
  if (refunded === 0n) return ["captured"];
  return refunded < amount ? ["partially_refunded"] : ["refunded", "voided"];
}

/** Recomputes a payment's balances from its refunds, and yields each difference. */
export function* verifyPayment(payment: WholePayment): Generator<string> {
  const { currency, refunds, items } = payment;
  const name = nameOfPayment(payment);
  const refundsIn = (bucket: Bucket): WholeRefund[] =>
    refunds.filter((refund) => bucketOf(refund.status) === bucket);

  yield* checkBalance({ name, balance: payment, currency }, (bucket) =>
    sum(refundsIn(bucket).map(({ amount }) => amount)),
  );
  // A payment can be retired after refunds of it have failed or were withdrawn.
  const misfits = refunds.filter(({ status }) => !payment.retiredAt || bucketOf(status) !== "refundable");
  if (wasPaid(payment) ? !expectedStatuses(payment).includes(payment.status) : misfits.length > 0) {
    yield `${name} is ${payment.status}, which does not fit its refunds.`;
  }
  if (items.length > 0 && sum(items.map((item) => item.amount)) !== payment.amount) {
    yield `${name} has items that do not add up to the amount paid.`;
  }
  for (const item of items) {
    const itemName = `Item ${item.reference} of payment ${payment.reference}`;
    const linesIn = (bucket: Bucket): WholeRefund["lines"] =>
      refundsIn(bucket).flatMap((refund) => refund.lines.filter((line) => line.itemId === item.id));
    yield* checkBalance({ name: itemName, balance: item, currency }, (bucket) =>
      sum(linesIn(bucket).map(({ amount }) => amount)),
    );
    const unitsIn = (bucket: Bucket): number =>
      linesIn(bucket).reduce((total, line) => total + line.quantity, 0);
    if (unitsIn("refunded") !== item.refundedQuantity || unitsIn("reserved") !== item.reservedQuantity) {
      yield `${itemName} shows other quantities than its refunds add up to.`;
    }
  }
  for (const refund of refunds) yield* checkRefund(payment, refund);
}

import { invalidField } from "@/lib/base/errors/refusal";
import { least, sum } from "@/lib/base/money/spread";
import { closeCase } from "@/lib/core/payments/payment-cases";
import { reviewPaymentById } from "@/lib/core/payments/review-payment";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { COUNTED_STATUSES, OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Payment, PaymentCase, Refund, RefundRecord } from "@/lib/db/models";
import type { Change } from "@/lib/platform/context/change";
import { bookFoundPayment } from "./book-found-payment";
import { noteReported, otherRefundsFirst } from "./book-money-out";
import { booksOf, bookSteps, refundedAtOf } from "./book-steps";
import { questionOf, UNSURE_TOTAL } from "./news";
import { knownIn, planUnexplained } from "./plan-news";
import { findLatePayment } from "./request-again";
import { settleAsPaidIn } from "./settle-as-paid";

/** Whether a reported refund may be this one. */
export function mayBeReported(open: PaymentCase, refund: Pick<Refund, "id" | "number" | "status">): boolean {
  const { candidates, lastNumber } = questionOf(open);
  const isNamed = candidates.includes(refund.id) || refund.number > lastNumber;
  return OPEN_STATUSES.includes(refund.status) || (isNamed && COUNTED_STATUSES.includes(refund.status));
}

/** The refund of ours that a reported one is said to be, and how much of the report it explains. Or refuses. */
export async function findTwin(
  { tx, actor }: Change,
  payment: Payment,
  open: PaymentCase,
  refundId: string,
): Promise<{ twin: RefundRecord; amount: bigint }> {
  const question = questionOf(open);
  const twin = await findRefund(tx, actor, refundId);
  if (twin.paymentId !== payment.id || !mayBeReported(open, twin))
    throw invalidField("refundId", "Invalid option");

  const listed = await tx.reportedRefund.findMany({
    where: { paymentId: payment.id, source: question.source, refundId: twin.id },
  });
  const amount = least(open.amount, twin.amount - sum(listed.map((row) => row.amount)));
  if (amount <= 0n) throw invalidField("refundId", "The file lists that refund in another line");
  if (OUTSTANDING_STATUSES.includes(twin.status) && amount < twin.amount) throw otherRefundsFirst();
  return { twin, amount };
}

/** Carries out the proposal that the reported refund is one of ours. An open one counts as paid, and is never sent. */
export async function confirmSameRefund(change: Change, payment: Payment, open: PaymentCase): Promise<void> {
  const { tx } = change;
  const question = questionOf(open);
  const evidence = open.evidence ?? question.fileName;
  const { twin, amount } = await findTwin(change, payment, open, open.proposedRefundId ?? "");
  const found = {
    evidence,
    bankReference: question.id,
    refundedAt: refundedAtOf(change, payment, question.at),
  };
  if (OUTSTANDING_STATUSES.includes(twin.status)) {
    await settleAsPaidIn(
      change,
      { refundId: twin.id, evidence, bankReference: question.id },
      found.refundedAt,
    );
  } else if (twin.status !== "succeeded") await bookFoundPayment(change, twin, { ...found, amount });
  const paid = twin.status === "succeeded" ? twin : ((await findLatePayment(tx, twin)) ?? twin);
  await noteReported(change, payment.id, question, { amount, refundId: paid.id });
  await closeCase(change, payment, { ...open, proposedAmount: amount }, { outcome: "same_refund" });

  const after = await tx.payment.findUniqueOrThrow({ where: { id: payment.id } });
  const rest = planUnexplained(await booksOf(change, after), [], {
    ...question,
    amount: open.amount - amount,
  });
  await bookSteps(change, after, rest, question);
  await reviewPaymentById(change, payment.id);
}

/** The reported refund was made elsewhere, and is none of ours. Those go on, as far as they still fit. */
export async function answerOtherRefund(
  change: Change,
  payment: Payment,
  open: PaymentCase,
  evidence: string,
): Promise<void> {
  const question = questionOf(open);
  // Refunds that were booked while an unsure total stood are part of it.
  const amount =
    question.source === UNSURE_TOTAL
      ? least(open.amount, BigInt(question.key) - knownIn(await booksOf(change, payment)))
      : open.amount;
  if (amount > 0n) await bookSteps(change, payment, [{ ...question, kind: "book", amount }], question);
  await closeCase(change, payment, open, { outcome: "other_refund", evidence });
  await reviewPaymentById(change, payment.id);
}

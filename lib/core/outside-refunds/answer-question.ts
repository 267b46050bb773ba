import { invalidField } from "@/lib/base/errors/app-error";
import { least, sum } from "@/lib/base/money/spread";
import { closeCase } from "@/lib/core/payments/payment-cases";
import { updateCasesAndHoldById } from "@/lib/core/payments/update-cases-and-hold";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { COUNTED_STATUSES, OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Payment, PaymentCase, Refund, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { noteReported, otherRefundsOpenError } from "./book-money-out";
import { booksOf, bookSteps, refundedAtOf } from "./book-steps";
import { totalRefundedIn, planUnexplained } from "./plan-reported-returns";
import { recordLatePayout } from "./record-late-payout";
import { questionOf, UNSURE_TOTAL } from "./reported-returns";
import { findLatePayment } from "./request-again";
import { resolveAsPaidIn } from "./resolve-as-paid";

/** Whether a reported refund may be this one. */
export function mayBeReported(open: PaymentCase, refund: Pick<Refund, "id" | "number" | "status">): boolean {
  const { candidates, lastNumber } = questionOf(open);
  const isNamed = candidates.includes(refund.id) || refund.number > lastNumber;
  return OPEN_STATUSES.includes(refund.status) || (isNamed && COUNTED_STATUSES.includes(refund.status));
}

/** The refund of ours that a reported one is said to be, and how much of the report it explains. Or refuses. */
export async function findTwin(
  { tx, actor }: WriteContext,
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
  if (amount <= 0n) throw invalidField("refundId", "That refund is listed in another line");
  if (OUTSTANDING_STATUSES.includes(twin.status) && amount < twin.amount) throw otherRefundsOpenError();
  return { twin, amount };
}

/** Carries out the proposal that the reported refund is one of ours. An open one counts as paid, and is never sent. */
export async function confirmSameRefund(
  ctx: WriteContext,
  payment: Payment,
  open: PaymentCase,
): Promise<void> {
  const { tx } = ctx;
  const question = questionOf(open);
  const evidence = open.evidence ?? question.fileName;
  const { twin, amount } = await findTwin(ctx, payment, open, open.proposedRefundId ?? "");
  const found = {
    evidence,
    bankReference: question.id,
    refundedAt: refundedAtOf(ctx, payment, question.at),
  };
  if (OUTSTANDING_STATUSES.includes(twin.status)) {
    await resolveAsPaidIn(ctx, { refundId: twin.id, evidence, bankReference: question.id }, found.refundedAt);
  } else if (twin.status !== "succeeded") await recordLatePayout(ctx, twin, { ...found, amount });
  const paid = twin.status === "succeeded" ? twin : ((await findLatePayment(tx, twin)) ?? twin);
  await noteReported(ctx, payment.id, question, { amount, refundId: paid.id });
  await closeCase(ctx, payment, { ...open, proposedAmount: amount }, { outcome: "same_refund" });

  const after = await tx.payment.findUniqueOrThrow({ where: { id: payment.id } });
  const rest = planUnexplained(await booksOf(ctx, after), [], {
    ...question,
    amount: open.amount - amount,
  });
  await bookSteps(ctx, after, rest, question);
  await updateCasesAndHoldById(ctx, payment.id);
}

/** The reported refund was made elsewhere, and is none of ours. Those go on, as far as they still fit. */
export async function answerOtherRefund(
  ctx: WriteContext,
  payment: Payment,
  open: PaymentCase,
  evidence: string,
): Promise<void> {
  const question = questionOf(open);
  // Refunds that were booked while an unsure total stood are part of it.
  const amount =
    question.source === UNSURE_TOTAL
      ? least(open.amount, BigInt(question.key) - totalRefundedIn(await booksOf(ctx, payment)))
      : open.amount;
  if (amount > 0n) await bookSteps(ctx, payment, [{ ...question, kind: "book", amount }], question);
  await closeCase(ctx, payment, open, { outcome: "other_refund", evidence });
  await updateCasesAndHoldById(ctx, payment.id);
}

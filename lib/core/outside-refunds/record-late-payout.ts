import { AppError } from "@/lib/base/errors/app-error";
import type { Wanted } from "@/lib/core/refunds/allocate-refund";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { ALREADY_PAID, OUTSTANDING_STATUSES, statusAfter } from "@/lib/core/refunds/refund-states";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { Item, Refund, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { amountsToRepeat } from "./amounts-to-repeat";
import { otherRefundsOpenError } from "./book-money-out";
import { bookLatePayment, lockLaterRecord } from "./late-payments";
import { findLastRepeat } from "./request-again";
import { succeedOnEvidence } from "./resolve-as-paid";

export interface LatePayout {
  amount: bigint;
  evidence: string;
  bankReference?: string | null;
  refundedAt?: Date;
}

/** Stops a refund that has not been sent. Leaves any other as it is. */
async function stopUnsent(ctx: WriteContext, refundId: string, evidence: string): Promise<void> {
  const refund = await findRefund(ctx.tx, ctx.actor, refundId);
  if (!statusAfter(refund.status, "withdrawn")) return;
  await transitionRefund(ctx, refund, {
    event: "withdrawn",
    details: { ...ALREADY_PAID, evidence },
    fields: { resultCode: ALREADY_PAID.code, resultMessage: ALREADY_PAID.message },
  });
}

/** A caller who heard "failed" may have asked anew, with nothing to link the two but their amount. */
async function readRepeats({ tx }: WriteContext, refund: RefundRecord, paymentId: string): Promise<Refund[]> {
  const linked = await findLastRepeat(tx, refund);
  const repeats = linked ? [linked] : [];
  if (refund.status !== "failed" && refund.status !== "cancelled") return repeats;
  const later = await tx.refund.findMany({
    where: { paymentId, number: { gt: refund.number } },
    orderBy: { number: "asc" },
  });
  return [...repeats, ...later.filter(({ amount }) => amount === refund.amount)];
}

/** Refuses while a repeat's send is unanswered: that could come back as not sent, and go out once the hold is gone. */
async function findUnsentRepeat(ctx: WriteContext, repeats: readonly Refund[]): Promise<Refund | undefined> {
  // Without the hold, finance would be free to make the transfer as well.
  if (repeats.some(({ status, insteadOfCard }) => insteadOfCard && status === "processing"))
    throw new AppError(
      "refund_in_progress",
      "A transfer for this refund is open. Record it as paid or as not paid first.",
    );
  const id = repeats.find(({ status }) => status === "processing")?.attemptId;
  if (id && (await ctx.tx.attempt.findFirst({ where: { id, finishedAt: null } })))
    throw otherRefundsOpenError();
  return repeats.find(({ status }) => statusAfter(status, "withdrawn"));
}

/** The refund did go out, so it takes the way of any other. Its partner must hear "succeeded", or might ask anew. */
async function succeedAfterAll(ctx: WriteContext, refund: RefundRecord, found: LatePayout): Promise<void> {
  const where = { paymentId: refund.paymentId, status: { in: OUTSTANDING_STATUSES } };
  if (await ctx.tx.refund.findFirst({ where })) throw otherRefundsOpenError();
  const sent = await transitionRefund(ctx, refund, { event: "sent", details: { method: refund.method } });
  await succeedOnEvidence(ctx, sent, found);
}

/** Enters as much as the payment still holds, and gives the rest: what the customer got beyond what they paid. */
async function recordWhatFits(
  ctx: WriteContext,
  { refundId, paymentId, twin }: { refundId: string; paymentId: string; twin?: Refund },
  found: LatePayout,
): Promise<bigint> {
  const refund = await findRefund(ctx.tx, ctx.actor, refundId);
  const before = await ctx.tx.payment.findUniqueOrThrow({ where: { id: paymentId } });
  const wanted = (items: readonly Item[]): Wanted => amountsToRepeat(refund, items);
  return (await bookLatePayment(ctx, before, refund, { ...found, wanted, twin })).excess;
}

/** Makes the balance true when the provider has paid a locked refund for which, by our record, no call is out. */
export async function recordLatePayout(
  ctx: WriteContext,
  refund: RefundRecord,
  found: LatePayout,
): Promise<void> {
  const { evidence } = found;
  const details = { evidence, paidAmount: Number(found.amount), overpaid: 0 };
  if (refund.status === "scheduled" && found.amount === refund.amount) {
    auditRefund(ctx, refund, "refund.found_paid", details);
    return succeedAfterAll(ctx, refund, found);
  }
  const paymentId = (await lockLaterRecord(ctx, refund))?.id ?? refund.paymentId;
  const repeats = await readRepeats(ctx, refund, paymentId);
  const repeat = await findUnsentRepeat(ctx, repeats);
  if (repeat) await stopUnsent(ctx, repeat.id, evidence);
  await stopUnsent(ctx, refund.id, evidence);
  const twin = [refund, ...repeats].find(
    ({ status }) => status === "succeeded" || OUTSTANDING_STATUSES.includes(status),
  );
  const overpaid = Number(await recordWhatFits(ctx, { refundId: refund.id, paymentId, twin }, found));
  const after = await findRefund(ctx.tx, ctx.actor, refund.id);
  // Its status stays, so its result must say that the customer has the money.
  if (after.status === "failed" && found.amount >= after.amount)
    await updateRefund(ctx, after, { resultCode: ALREADY_PAID.code, resultMessage: ALREADY_PAID.message });
  auditRefund(ctx, after, "refund.found_paid", { ...details, overpaid });
}

import { z } from "zod";
import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import { dateSchema, timeSchema } from "@/lib/base/calendar/schemas";
import { invalidField, parseInput, AppError } from "@/lib/base/errors/app-error";
import { fingerprintOf } from "@/lib/base/text/hash";
import { lineOfText } from "@/lib/base/text/schemas";
import { remainingOf } from "@/lib/core/payments/breakdown";
import { lockPayment, readItems } from "@/lib/core/payments/find-payment";
import { followOutsideRefund } from "@/lib/core/payments/sale-cases";
import { type Allocation, allocateRefund } from "@/lib/core/refunds/allocate-refund";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { enteredReferenceShape } from "@/lib/core/refunds/bank-reference";
import { chooseMethod } from "@/lib/core/refunds/choose-method";
import { commissionShare } from "@/lib/core/refunds/commission-share";
import { insertRefund } from "@/lib/core/refunds/insert-refund";
import { markIfKeysLost } from "@/lib/core/refunds/lost-keys";
import { requireRefundable } from "@/lib/core/refunds/plan-refund";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { findRefund } from "@/lib/core/refunds/refund-record";
import type { Payment, RefundRecord } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { evidenceSchema } from "./evidence";

const outsideRefundSchema = refundInputSchema.safeExtend({
  payout: z.never().optional(),
  /** Names this entry, so that a repeat of it adds nothing. */
  key: lineOfText(200),
  evidence: evidenceSchema,
  ...enteredReferenceShape,
  /** When the provider made the refund. Now, if left out. */
  refundedAt: timeSchema.nullish(),
  /** The same as a date in the business's time zone, for someone who does not know the hour. */
  refundedOn: dateSchema.nullish(),
});

export type OutsideRefundInput = z.input<typeof outsideRefundSchema>;

interface OutsideRefund extends Allocation {
  payment: Payment;
  evidence: string;
  bankReference?: string | null;
  reason?: string | null;
  note?: string | null;
  refundedAt?: Date | null;
  parentId?: string;
  paysDebtOf?: string;
}

/** Enters money that has already left into a locked payment. No rule or window can apply to that any more. */
export async function insertOutsideRefund(
  ctx: WriteContext,
  { evidence, refundedAt, ...fields }: OutsideRefund,
): Promise<RefundRecord> {
  const { tx, actor, now } = ctx;
  const { payment, amount } = fields;
  const settledAt = refundedAt ?? now;
  const account = await tx.providerAccount.findUniqueOrThrow({ where: { id: payment.providerAccountId } });
  const refund = await insertRefund(ctx, {
    ...fields,
    status: "succeeded",
    source: "outside",
    voidOnly: false,
    approvalsRequired: 0,
    settledAt,
    dueAt: settledAt,
    requestedById: actor.type === "user" ? actor.id : null,
    method: chooseMethod({ amount, payment, account, now: settledAt }).method,
    commission: await commissionShare(tx, payment, amount),
  });
  await markIfKeysLost(tx, payment, refund.id);
  auditRefund(ctx, refund, "refund.recorded", { evidence, bankReference: refund.bankReference });
  return { ...refund, payment: await followOutsideRefund(ctx, refund.payment, amount) };
}

/** The first moment of a date that is not before the sale. A date before the sale gives its own start. */
async function momentOn({ tx }: WriteContext, date: string, { paidAt }: Payment): Promise<Date> {
  const { timeZone } = await readInstallation(tx);
  return dateIn(paidAt, timeZone) === date ? paidAt : startOfDate(date, timeZone);
}

interface Entry {
  input: z.output<typeof outsideRefundSchema>;
  payment: Payment;
  refundedAt: Date | undefined;
}

/** Checks what was entered, and locks its payment. */
export async function readOutsideRefund(ctx: WriteContext, given: OutsideRefundInput): Promise<Entry> {
  const { tx, actor, now } = ctx;
  requirePermission(actor, "refund.resolve");
  const input = parseInput(outsideRefundSchema, given);
  const { refundedOn } = input;
  const payment = await lockPayment(tx, actor, input.payment);
  const refundedAt = refundedOn ? await momentOn(ctx, refundedOn, payment) : (input.refundedAt ?? undefined);
  if (refundedAt && refundedAt > now) throw invalidField("refundedAt", "Must not lie in the future");
  if (refundedAt && refundedAt < payment.paidAt)
    throw invalidField("refundedAt", "Must not lie before the sale");
  return { input, payment, refundedAt };
}

/** Enters a refund that the provider made without us. A refusal is thrown before anything is written. */
export async function recordOutsideRefundIn(
  ctx: WriteContext,
  given: OutsideRefundInput,
  paysDebtOf?: string,
): Promise<RefundRecord> {
  const { tx, actor } = ctx;
  const { input, payment, refundedAt } = await readOutsideRefund(ctx, given);
  const { evidence, bankReference } = input;
  const key = { partnerId: payment.partnerId, key: `outside:${input.key}` };
  const lines = input.items?.map((line) => [line.reference, line.quantity, line.amount]);
  const fingerprint = fingerprintOf([payment.id, input.amount, input.full, lines]);
  const used = await tx.idempotencyKey.findUnique({ where: { partnerId_key: key } });
  if (used?.fingerprint === fingerprint) return findRefund(tx, actor, used.refundId);
  if (used)
    throw new AppError("idempotency_conflict", "This key was already used for a different refund request.");

  requireRefundable(payment, input.currency);
  const refund = await insertOutsideRefund(ctx, {
    ...allocateRefund(payment, await readItems(tx, payment), input, remainingOf(payment)),
    payment,
    evidence,
    bankReference,
    refundedAt,
    paysDebtOf,
    reason: input.reason || null,
    note: input.note || null,
  });
  await tx.idempotencyKey.create({ data: { ...key, fingerprint, refundId: refund.id } });
  return refund;
}

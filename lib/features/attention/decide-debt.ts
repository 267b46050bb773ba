import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { least } from "@/lib/base/money/spread";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { amountsOwed } from "@/lib/core/outside-refunds/amounts-to-repeat";
import { lockLaterRecord } from "@/lib/core/outside-refunds/late-payments";
import { insertOutsideRefund } from "@/lib/core/outside-refunds/record-outside-refund";
import { resolveAsPaidSchema } from "@/lib/core/outside-refunds/resolve-as-paid";
import { remainingOf } from "@/lib/core/payments/breakdown";
import {
  changeDebt,
  loweredBy,
  nothingOwedError,
  readRoomForDebts,
  TO_REVIEW,
  totalOwed,
} from "@/lib/core/payments/debts";
import { readItems } from "@/lib/core/payments/find-payment";
import { allocateRefund } from "@/lib/core/refunds/allocate-refund";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { askIfReferenceIsUsed } from "@/lib/core/refunds/bank-reference";
import { linkAttachments } from "@/lib/core/refunds/link-attachments";
import { requireRefundable } from "@/lib/core/refunds/plan-refund";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Refund, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { MAX_CLOSED_AT_ONCE } from "./attention-views";

const comment = freeText(MAX_NOTE_LENGTH).min(1);
export const debtDecisionSchema = z.object({ refundId: z.string(), comment });
export const reviewClosingSchema = z.object({ comment, sandbox: z.boolean() });

type Decision = { actor: Actor } & z.input<typeof debtDecisionSchema>;

async function lockOwed({ tx, actor }: WriteContext, refundId: string): Promise<RefundRecord> {
  const refund = await lockRefund(tx, actor, refundId);
  if (refund.owedAmount === 0n) throw nothingOwedError();
  if (refund.attention)
    throw new AppError("changed_meanwhile", "The provider reports that it paid this refund after all.");
  return refund;
}

/** Enters what a failed refund owes as a refund that was made elsewhere. */
export async function recordDebtPaid(
  desk: Desk,
  { actor, ...given }: { actor: Actor } & z.input<typeof resolveAsPaidSchema>,
): Promise<RefundRecord> {
  requirePermission(actor, "refund.resolve");
  const input = parseInput(resolveAsPaidSchema, given);
  return runWrite(desk, actor, async (ctx) => {
    const failed = await lockOwed(ctx, input.refundId);
    const later = failed.payment.retiredAt && (await lockLaterRecord(ctx, failed));
    const payment = later?.partnerId === failed.partnerId ? later : failed.payment;
    requireRefundable(payment);
    const wanted = await amountsOwed(ctx.tx, failed, payment);
    const refund = await insertOutsideRefund(ctx, {
      ...allocateRefund(payment, await readItems(ctx.tx, payment), wanted, remainingOf(payment)),
      payment,
      evidence: input.evidence,
      bankReference: input.bankReference,
      reason: failed.reason,
      paysDebtOf: failed.id,
    });
    await askIfReferenceIsUsed(ctx, refund, input);
    await linkAttachments(ctx, input, { purpose: "evidence", refund });
    return refund;
  });
}

/** Says that the customer will not be paid through us. It frees no money, so one person is enough. */
export async function closeDebt(desk: Desk, { actor, ...input }: Decision): Promise<void> {
  requirePermission(actor, "refund.resolve");
  const { refundId, comment } = parseInput(debtDecisionSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const refund = await lockOwed(ctx, refundId);
    await changeDebt(ctx, refund, { kind: "closed", amount: -refund.owedAmount, comment });
  });
}

/** Closes the oldest failures of one mode that are up for review, and says how many. */
export async function closeReviewed(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof reviewClosingSchema>,
): Promise<number> {
  requirePermission(actor, "refund.resolve");
  const { comment, sandbox } = parseInput(reviewClosingSchema, input);
  const found = await desk.db.read.refund.findMany({
    where: { ...TO_REVIEW, sandbox },
    select: { id: true },
    orderBy: { number: "asc" },
    take: MAX_CLOSED_AT_ONCE,
  });
  let closed = 0;
  // One write each, so that refunds do not wait behind the whole list.
  for (const { id } of found) {
    closed += await runWrite(desk, actor, async (ctx) => {
      const refund = await lockRefund(ctx.tx, actor, id);
      if (refund.debt !== "review" || refund.attention) return 0;
      await changeDebt(ctx, refund, { kind: "closed", amount: -refund.owedAmount, comment });
      return 1;
    });
  }
  return closed;
}

/** How a person can take back the end of a debt: its closing, or its match with a refund that does not name it. */
export async function planReopening(
  reader: Reader,
  refund: RefundRecord,
): Promise<{ kind: "closed" | "repeated" | "paid"; amount: bigint; by?: Refund } | null> {
  const { debt: kind, replacedById } = refund;
  if (kind !== "closed" && kind !== "repeated" && kind !== "paid") return null;
  const by = replacedById ? await reader.refund.findUnique({ where: { id: replacedById } }) : null;
  if (by?.parentId) return null;
  const entries = await reader.debtEntry.findMany({ where: { refundId: refund.id } });
  const ended = loweredBy(entries.filter((one) => one.kind === kind && one.byRefundId === replacedById));
  const others = totalOwed(await readRefundsOf(reader, refund.paymentId));
  const amount = least(ended, (await readRoomForDebts(reader, refund.payment)) - others);
  return amount > 0n ? { kind, amount, by: by ?? undefined } : null;
}

/** Says that the customer is still owed: of a failure that is up for review, or of one that ended by mistake. */
export async function reopenDebt(desk: Desk, { actor, ...input }: Decision): Promise<void> {
  requirePermission(actor, "refund.resolve");
  const { refundId, comment } = parseInput(debtDecisionSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const refund = await lockRefund(ctx.tx, actor, refundId);
    if (refund.debt === "review") {
      await ctx.tx.refund.updateMany({ where: { id: refund.id }, data: { debt: "owed" } });
      const details = { kind: "failed", other: null, comment } as const;
      return auditRefund(ctx, { ...refund, amount: refund.owedAmount }, "refund.debt_restored", details);
    }
    const change = await planReopening(ctx.tx, refund);
    if (!change) throw new AppError("changed_meanwhile", "The refund changed meanwhile. Look at it again.");
    await changeDebt(ctx, refund, { ...change, comment });
  });
}

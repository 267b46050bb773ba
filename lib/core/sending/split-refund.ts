import { spread, sum } from "@/lib/base/money/spread";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { insertRefund } from "@/lib/core/refunds/insert-refund";
import { moveBalance } from "@/lib/core/refunds/move-balance";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { type RefundFields, writeRefund } from "@/lib/core/refunds/update-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";

/** Moves the lines that a provider refused into a linked, failed refund. Returns the refund with its paid lines. */
export async function splitOffUnpaid(
  ctx: WriteContext,
  refund: RefundRecord,
  {
    itemIds,
    result,
  }: { itemIds: readonly string[]; result: Pick<RefundFields, "resultCode" | "resultMessage"> },
): Promise<RefundRecord> {
  const lines = refund.lines.filter((line) => itemIds.includes(line.itemId));
  if (lines.length === 0) return refund;
  const amount = sum(lines.map((line) => line.amount));
  const paidAmount = refund.amount - amount;
  const [paidCommission = null, commission = null] =
    refund.commission === null ? [] : spread(refund.commission, [paidAmount, amount]);

  const payment = await moveBalance(
    ctx,
    { ...refund, amount, lines },
    { from: "reserved", to: "refundable" },
  );
  await ctx.tx.refundLine.deleteMany({ where: { refundId: refund.id, itemId: { in: [...itemIds] } } });
  const { method, voidOnly, reason, note, source, requestedById, batchId, rule, returnedAt, dueAt } = refund;
  const { approvalsRequired, approvalsGiven, approvedAt, apiKey } = refund;
  const unpaid = await insertRefund(ctx, {
    payment,
    amount,
    lines,
    commission,
    status: "failed",
    parentId: refund.id,
    settledAt: ctx.now,
    method,
    voidOnly,
    reason,
    note,
    source,
    requestedById,
    apiKey,
    batchId,
    rule,
    returnedAt,
    dueAt,
    approvalsRequired,
    approvalsGiven,
    approvedAt,
    ...result,
  });
  auditRefund(ctx, unpaid, "refund.split", { parentNumber: refundNumber(refund) });

  const paid = await writeRefund(ctx, refund, { amount: paidAmount, commission: paidCommission });
  return { ...paid, payment: unpaid.payment, lines: refund.lines.filter((line) => !lines.includes(line)) };
}

import { newId } from "@/lib/base/text/new-id";
import type { DebtFields } from "@/lib/core/payments/debts";
import type { Line, Payment, Prisma, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { followUnpaidRefund, lockTakeovers, takeOverDebts } from "./follow-debts";
import { moveBalance } from "./move-balance";
import { earliestDueAt } from "./plan-takeovers";
import { bucketOf } from "./refund-states";
import { withTaxShares } from "./tax-share";
import { signalRefund } from "./update-refund";

type Derived =
  | ("id" | "number" | "version" | "paymentId" | "partnerId" | "providerAccountId" | "sandbox" | "currency")
  | ("amount" | "requestedAmount" | "createdAt" | "updatedAt" | "dueAt" | "settledAt" | keyof DebtFields);

export type NewRefund = Omit<Prisma.RefundCreateManyInput, Derived> & {
  payment: Payment;
  amount: bigint;
  lines: Line[];
  dueAt: Date;
  settledAt?: Date;
  /** Its payment's, unless it is a transfer instead of a card refund. */
  providerAccountId?: string;
  /** The failed refund that it pays, where that is not its parent. */
  paysDebtOf?: string;
};

/** Adds a refund to a locked payment and counts it in the breakdown and in the debts. The caller writes its audit event. */
export async function insertRefund(
  ctx: WriteContext,
  { payment, lines: asked, paysDebtOf, ...fields }: NewRefund,
): Promise<RefundRecord> {
  const { tx, now } = ctx;
  const { partnerId, sandbox, currency } = payment;
  const { amount, settledAt: paidAt, providerAccountId = payment.providerAccountId } = fields;
  const isUnpaid = bucketOf(fields.status) === "refundable";
  const lines = isUnpaid ? asked : await withTaxShares(tx, payment, asked);
  const standsFor = paysDebtOf ?? fields.parentId;
  const takeovers = isUnpaid ? [] : await lockTakeovers(ctx, { payment, amount, lines, standsFor, paidAt });
  const row = await tx.refund.create({
    data: {
      ...fields,
      id: newId(),
      version: 1,
      paymentId: payment.id,
      partnerId,
      providerAccountId,
      sandbox,
      currency,
      requestedAmount: amount,
      dueAt: paidAt ? fields.dueAt : earliestDueAt(fields.dueAt, takeovers),
      createdAt: now,
      updatedAt: now,
    },
  });
  if (lines.length > 0) {
    await tx.refundLine.createMany({
      data: lines.map(({ itemId, amount, quantity, taxRate, tax }) => ({
        refundId: row.id,
        itemId,
        amount,
        quantity,
        taxRate,
        tax,
      })),
    });
  }
  await takeOverDebts(ctx, row, takeovers);
  const move = { from: "refundable", to: bucketOf(row.status) } as const;
  const added = { ...row, lines, payment: await moveBalance(ctx, { ...row, lines, payment }, move) };
  const refund = isUnpaid ? await followUnpaidRefund(ctx, added) : added;
  ctx.desk.followers.refundStatusChanged(ctx, null, refund);
  signalRefund(ctx, refund);
  return refund;
}

import { newId } from "@/lib/base/text/new-id";
import type { Line, Payment, Prisma, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { moveBalance } from "./move-balance";
import { bucketOf } from "./refund-states";
import { signalRefund } from "./update-refund";

type Derived =
  | ("id" | "number" | "version" | "paymentId" | "partnerId" | "providerAccountId" | "sandbox" | "currency")
  | ("amount" | "requestedAmount" | "createdAt" | "updatedAt");

export type NewRefund = Omit<Prisma.RefundCreateManyInput, Derived> & {
  payment: Payment;
  amount: bigint;
  lines: Line[];
};

/** Adds a refund to a locked payment and counts it in the breakdown. The caller writes its audit event. */
export async function insertRefund(
  ctx: WriteContext,
  { payment, lines, ...fields }: NewRefund,
): Promise<RefundRecord> {
  const { tx, now } = ctx;
  const { partnerId, providerAccountId, sandbox, currency } = payment;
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
      requestedAmount: fields.amount,
      createdAt: now,
      updatedAt: now,
    },
  });
  if (lines.length > 0) {
    await tx.refundLine.createMany({
      data: lines.map(({ itemId, amount, quantity }) => ({ refundId: row.id, itemId, amount, quantity })),
    });
  }
  const move = { from: "refundable", to: bucketOf(row.status) } as const;
  const refund = { ...row, lines, payment: await moveBalance(ctx, { ...row, lines, payment }, move) };
  ctx.desk.followers.refundStatusChanged(ctx, null, refund);
  signalRefund(ctx, refund);
  return refund;
}

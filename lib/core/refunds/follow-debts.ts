import { least } from "@/lib/base/money/spread";
import { changeDebt, fitDebts, loweredBy } from "@/lib/core/payments/debts";
import type { Refund, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { type Newcomer, planTakeovers, type Takeover } from "./plan-takeovers";

/** `planTakeovers` within a write. A debt of an earlier record of the sale is under that record's lock. */
export async function lockTakeovers({ tx }: WriteContext, newcomer: Newcomer): Promise<Takeover[]> {
  const planned = await planTakeovers(tx, newcomer);
  const elsewhere = planned.filter(({ debt }) => debt.paymentId !== newcomer.payment.id);
  for (const { debt } of elsewhere) await tx.lock({ payment: debt.paymentId });
  return elsewhere.length > 0 ? planTakeovers(tx, newcomer) : planned;
}

export async function takeOverDebts(
  ctx: WriteContext,
  by: Refund,
  takeovers: readonly Takeover[],
): Promise<void> {
  const kind = by.source === "outside" ? "paid" : "repeated";
  for (const { debt, amount } of takeovers) await changeDebt(ctx, debt, { kind, amount: -amount, by });
}

/** A refund and all whose debts it took over or whose lines it holds. Those are always older. */
async function readEarlierTries(ctx: WriteContext, id: string): Promise<string[]> {
  const { parentId } = await ctx.tx.refund.findUniqueOrThrow({ where: { id } });
  const entries = await ctx.tx.debtEntry.findMany({ where: { byRefundId: id, kind: "repeated" } });
  const ids = [id];
  for (const earlier of new Set([parentId, ...entries.map(({ refundId }) => refundId)]))
    if (earlier && !ids.includes(earlier)) ids.push(...(await readEarlierTries(ctx, earlier)));
  return ids;
}

/** An earlier try may have turned out to be paid while its repeat was on its way, when nothing stood as owed. */
async function deductLatePayouts(ctx: WriteContext, id: string): Promise<void> {
  const { tx } = ctx;
  const children = await tx.refund.findMany({ where: { parentId: { in: await readEarlierTries(ctx, id) } } });
  for (const by of children.filter(({ source, status }) => source === "outside" && status === "succeeded")) {
    const debt = await tx.refund.findUniqueOrThrow({ where: { id } });
    const spent = loweredBy(await tx.debtEntry.findMany({ where: { byRefundId: by.id } }));
    const amount = least(debt.owedAmount, by.amount - spent);
    if (amount > 0n) await takeOverDebts(ctx, by, [{ debt, amount }]);
  }
}

/** Makes owed again what a refund had taken over. Gives the ids of the payments whose debts have grown. */
async function giveDebtsBack(ctx: WriteContext, by: Refund): Promise<string[]> {
  const { tx } = ctx;
  const entries = await tx.debtEntry.findMany({ where: { byRefundId: by.id }, include: { refund: true } });
  for (const [id, { kind, refund }] of new Map(entries.map((entry) => [entry.refundId, entry]))) {
    await tx.lock({ payment: refund.paymentId });
    const amount = loweredBy(await tx.debtEntry.findMany({ where: { refundId: id, byRefundId: by.id } }));
    const debt = await tx.refund.findUniqueOrThrow({ where: { id } });
    if (amount === 0n) continue;
    await changeDebt(ctx, debt, { kind, amount, by });
    await deductLatePayouts(ctx, id);
  }
  return entries.map(({ refund }) => refund.paymentId);
}

/** An entry for money that left elsewhere was never released, but may stand in for a refund that was. */
async function wasPromised({ tx }: WriteContext, { approvedAt, source, parentId }: Refund): Promise<boolean> {
  if (source !== "outside" || parentId === null) return approvedAt !== null;
  const parent = await tx.refund.findUniqueOrThrow({ where: { id: parentId } });
  return parent.status === "cancelled" && parent.approvedAt !== null;
}

/**
 * Follows a locked refund that has just ended unpaid. If it was released and has failed, it is owed, with whatever it
 * had taken over. Otherwise that goes back to where it came from.
 */
export async function followUnpaidRefund(ctx: WriteContext, refund: RefundRecord): Promise<RefundRecord> {
  const { tx } = ctx;
  const isOwed = refund.status === "failed" && (await wasPromised(ctx, refund));
  const { hasDebts, isRecordedAnew } = refund.payment;
  if (!isOwed && !hasDebts && !isRecordedAnew) return refund;
  if (isOwed) {
    await changeDebt(ctx, refund, { kind: "failed", amount: refund.amount });
    await deductLatePayouts(ctx, refund.id);
    if (!hasDebts) await tx.payment.updateMany({ where: { id: refund.paymentId }, data: { hasDebts: true } });
  }
  for (const id of new Set([refund.paymentId, ...(isOwed ? [] : await giveDebtsBack(ctx, refund))]))
    await fitDebts(ctx, await tx.payment.findUniqueOrThrow({ where: { id } }));
  if (!isOwed) return refund;
  const row = await tx.refund.findUniqueOrThrow({ where: { id: refund.id } });
  return { ...refund, ...row, payment: { ...refund.payment, hasDebts: true } };
}

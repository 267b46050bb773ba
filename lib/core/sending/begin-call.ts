import { addMs } from "@/lib/base/calendar/clock";
import { newId } from "@/lib/base/text/new-id";
import { holdOf } from "@/lib/core/payments/breakdown";
import { SALE_KINDS } from "@/lib/core/payments/sale-cases";
import { chooseMethod, scheduleOf } from "@/lib/core/refunds/choose-method";
import { findRefund, hasOpenSiblings } from "@/lib/core/refunds/refund-record";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { Attempt, Payment, ProviderAccount, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { isRestored } from "@/lib/platform/context/installation";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { beginSaleCall, type SaleCall } from "./check-sale";
import { markInterrupted } from "./mark-interrupted";
import { callIntervalMs, HELD, LEASE_MS } from "./schedule";

/** A call to a provider that has been committed and may now be made. */
export interface Call {
  kind: "send" | "look_up";
  refund: RefundRecord;
  account: ProviderAccount;
  /** The send that is being made, or that the look-up asks about. */
  attempt: Pick<Attempt, "id" | "startedAt" | "notes">;
  startedAt: Date;
}

interface Claim {
  refundId: string;
  paymentId: string;
  worker: string;
  /** Whether the worker's connector for the account can read this sale at its provider. */
  canReadSale?: (account: ProviderAccount, payment: Payment) => boolean;
}

/** Takes one call from the account's allowance. False if there is none just now. */
async function takeCallSlot(
  { tx, now }: WriteContext,
  { id, callsPerMinute }: ProviderAccount,
): Promise<boolean> {
  if (!callsPerMinute) return true;
  const { count } = await tx.providerAccount.updateMany({
    where: { id, OR: [{ nextCallAt: null }, { nextCallAt: { lte: now } }] },
    data: { nextCallAt: addMs(now, callIntervalMs(callsPerMinute)) },
  });
  return count === 1;
}

async function hasOutstandingSibling({ tx }: WriteContext, refund: RefundRecord): Promise<boolean> {
  const where = { paymentId: refund.paymentId, status: { in: OUTSTANDING_STATUSES } };
  return hasOpenSiblings(refund) && (await tx.refund.findFirst({ where, select: { number: true } })) !== null;
}

async function waitForRelease(ctx: WriteContext, refund: RefundRecord): Promise<null> {
  await updateRefund(ctx, refund, HELD);
  return null;
}

async function beginSend(
  ctx: WriteContext,
  due: RefundRecord,
  account: ProviderAccount,
  { worker, canReadSale }: Claim,
): Promise<Call | SaleCall | null> {
  const { tx, now } = ctx;
  // Before all else: a held refund may have been paid already, so it must not be cancelled either.
  const hold = holdOf(due.payment, due.amount, await isRestored(tx));
  // The worker passes over all sends during a restore, so they need no mark.
  if (hold === "restore") return null;
  const mustReadSale = due.payment.saleCheck === null && canReadSale?.(account, due.payment);
  // Reading the sale sends nothing, and may end the holds that a reading began.
  if (hold && !(mustReadSale && SALE_KINDS.includes(hold))) return waitForRelease(ctx, due);
  const timing = chooseMethod({ ...due, account, now });
  const { method } = timing;
  if (due.voidOnly && method !== "void") {
    const details = {
      code: "void_not_possible",
      message: "The day of sale ended before the cancel could be sent.",
    };
    const fields = { resultCode: details.code, resultMessage: details.message };
    await transitionRefund(ctx, due, { event: "withdrawn", details, fields });
    return null;
  }
  if (timing.heldUntil) {
    await updateRefund(ctx, due, scheduleOf(timing, now));
    return null;
  }
  if (await hasOutstandingSibling(ctx, due)) return waitForRelease(ctx, due);
  if (account.pausedAt || !(await takeCallSlot(ctx, account))) return null;
  if (mustReadSale) return beginSaleCall(ctx, due, account);

  const attempt = { id: newId(), startedAt: now, notes: null };
  await tx.attempt.createMany({
    data: {
      ...attempt,
      refundId: due.id,
      providerAccountId: account.id,
      kind: "send",
      method,
      amount: due.amount,
      worker,
      settingsVersion: account.settingsVersion,
    },
  });
  const refund = await transitionRefund(ctx, due, {
    event: "sent",
    details: { method },
    fields: {
      method,
      attemptId: attempt.id,
      sendCount: due.sendCount + 1,
      lookUpCount: 0,
      nextActionAt: addMs(now, LEASE_MS),
      resultCode: null,
      resultMessage: null,
      providerRefundId: null,
    },
  });
  return { kind: "send", refund, account, attempt, startedAt: now };
}

async function beginLookUp(
  ctx: WriteContext,
  due: RefundRecord,
  account: ProviderAccount,
): Promise<Call | null> {
  const { tx, now } = ctx;
  const attempt = await tx.attempt.findUniqueOrThrow({ where: { id: due.attemptId ?? "" } });
  if (due.status === "processing" && !attempt.finishedAt) {
    await markInterrupted(ctx, due);
    return null;
  }
  if (!(await takeCallSlot(ctx, account))) return null;
  const refund = await updateRefund(ctx, due, { nextActionAt: addMs(now, LEASE_MS) });
  return { kind: "look_up", refund, account, attempt, startedAt: now };
}

/**
 * Claims a due refund under a lease and commits the attempt. Gives null when there is no call to make after all:
 * another worker was first, or the refund has to wait. Gives "busy" while another write holds its payment.
 */
export function beginCall(desk: Desk, claim: Claim): Promise<Call | SaleCall | null | "busy"> {
  const { refundId, paymentId } = claim;
  return runWrite(desk, WORKER, async (ctx) => {
    if ((await ctx.tx.claim(paymentId)) === "busy") return "busy";
    const refund = await findRefund(ctx.tx, WORKER, refundId);
    if (!refund.nextActionAt || refund.nextActionAt > ctx.now) return null;
    const account = await ctx.tx.providerAccount.findUniqueOrThrow({
      where: { id: refund.providerAccountId },
    });
    return refund.status === "scheduled"
      ? beginSend(ctx, refund, account, claim)
      : beginLookUp(ctx, refund, account);
  });
}

import { addMs, HOUR_MS } from "@/lib/base/calendar/clock";
import {
  compareWithProvider,
  type ProviderSale,
  type SaleFinding,
} from "@/lib/core/payments/compare-with-provider";
import { readItems } from "@/lib/core/payments/find-payment";
import { openCase } from "@/lib/core/payments/payment-cases";
import { SALE_KINDS, setSaleCheck } from "@/lib/core/payments/sale-cases";
import { updateCasesAndHold } from "@/lib/core/payments/update-cases-and-hold";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { paidByTransfer } from "@/lib/core/refunds/transfer-instead";
import { type RefundFields, updateRefund } from "@/lib/core/refunds/update-refund";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Payment, ProviderAccount, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import { PROVIDER } from "@/lib/platform/permissions/actor";
import type { NoAnswer } from "./answer";
import { tidyAnswer } from "./record-answer";
import { saveFinishedAttempt } from "./save-finished-attempt";
import {
  HELD,
  LEASE_MS,
  MAX_SENDS,
  nextSendAt,
  SALE_READS_BEFORE_HOLD,
  SENDS_BEFORE_ATTENTION,
} from "./schedule";

/** A reading of a sale that a due refund has to wait for. The refund stays scheduled, and only a failure is kept among its calls. */
export interface SaleCall {
  kind: "read_sale";
  refund: RefundRecord;
  account: ProviderAccount;
  startedAt: Date;
  /** Its place in the queue, which it gets back. */
  dueAt: Date;
}

export type SaleReading = { outcome: "read"; sale: ProviderSale } | { outcome: "missing" } | NoAnswer;

export async function beginSaleCall(
  ctx: WriteContext,
  due: RefundRecord,
  account: ProviderAccount,
): Promise<SaleCall> {
  const { now } = ctx;
  const refund = await updateRefund(ctx, due, { nextActionAt: addMs(now, LEASE_MS) });
  return { kind: "read_sale", refund, account, startedAt: now, dueAt: due.nextActionAt ?? now };
}

async function hold(
  ctx: WriteContext,
  payment: Payment,
  kind: "sale_differs" | "sale_unread",
  finding: SaleFinding,
): Promise<Payment> {
  await openCase(ctx, payment, { kind, amount: payment.amount, data: finding });
  return updateCasesAndHold(ctx, payment);
}

async function takeFinding(
  ctx: WriteContext,
  before: Payment,
  finding: SaleFinding,
  dueAt: Date,
): Promise<RefundFields> {
  const matches = finding.differences.length === 0;
  const payment = await setSaleCheck(ctx, before, matches ? "matched" : null);
  if (!matches) {
    await hold(ctx, payment, "sale_differs", finding);
    return HELD;
  }
  await ctx.tx.payment.updateMany({ where: { id: payment.id }, data: { providerConfirmedAt: ctx.now } });
  if (payment.hold) await updateCasesAndHold(ctx, payment);
  return { waitingFor: "turn", nextActionAt: dueAt };
}

async function takeFailure(
  ctx: WriteContext,
  before: Payment,
  failure: NoAnswer,
  { account: calendar, refund, startedAt }: SaleCall,
): Promise<RefundFields> {
  const { tx, now } = ctx;
  const answer = { ...tidyAnswer(failure), outcome: "not_sent" } as const;
  const { code, message } = answer;
  await saveFinishedAttempt(ctx, refund, { kind: "read_sale", startedAt, answer });
  const tries = before.saleReadTries + 1;
  await tx.payment.updateMany({ where: { id: before.id }, data: { saleReadTries: tries } });
  const payment = { ...before, saleReadTries: tries };
  if (tries < SALE_READS_BEFORE_HOLD) {
    const unsent = { ...failure, outcome: "not_sent" } as const;
    const isStuck =
      tries >= SENDS_BEFORE_ATTENTION || (failure.outcome === "not_sent" && failure.cause === "settings");
    return {
      waitingFor: "retry",
      nextActionAt: nextSendAt(unsent, { sendsDone: tries, calendar, now }),
      // A provider's own code would read as its verdict on the refund.
      resultCode: failure.outcome === "not_sent" ? code : "sale_unread",
      resultMessage: `The sale could not be read at the provider. ${message ?? ""}`.trim(),
      attention: isStuck ? "not_sent" : null,
    };
  }

  // An outage ends by itself, and so should its holds.
  const fields = { ...HELD, nextActionAt: tries < MAX_SENDS ? addMs(now, HOUR_MS) : null };
  const cases = await tx.paymentCase.findMany({ where: { paymentId: payment.id } });
  if (cases.some(({ kind, outcome }) => SALE_KINDS.includes(kind) && !outcome)) return fields;
  // Otherwise one person could be rid of a difference by asking again while the provider is down.
  const hasDiffered = cases.some(
    ({ kind, outcome }) => (kind === "sale_differs" || kind === "provider_notice") && outcome !== "overruled",
  );
  const finding: SaleFinding = { differences: ["unread"], message };
  await hold(ctx, payment, hasDiffered ? "sale_differs" : "sale_unread", finding);
  return fields;
}

/** Whether the payment was corrected, checked or judged while its sale was being read. */
function isOvertaken(then: Payment, now: Payment): boolean {
  const fields = ["providerAccountId", "providerReference", "saleCheck", "hold", "status", "paidAt"] as const;
  return fields.some((name) => then[name]?.valueOf() !== now[name]?.valueOf());
}

/** False if another payment of the account was shown as this sale first. */
async function claimSale(
  { tx }: WriteContext,
  { id, providerAccountId }: Payment,
  providerSaleId: string,
): Promise<boolean> {
  await tx.lock({ name: `sale ${providerSaleId} of ${providerAccountId}` });
  const holders = await tx.payment.findMany({ where: { providerSaleId } });
  if (holders.some((one) => one.id !== id && one.providerAccountId === providerAccountId && !one.retiredAt))
    return false;
  await tx.payment.updateMany({ where: { id }, data: { providerSaleId } });
  return true;
}

async function takeReading(
  ctx: WriteContext,
  payment: Payment,
  call: SaleCall,
  reading: SaleReading,
): Promise<RefundFields> {
  if (isOvertaken(call.refund.payment, payment)) return { nextActionAt: call.dueAt };
  if (reading.outcome === "missing")
    return takeFinding(ctx, payment, { differences: ["missing"] }, call.dueAt);
  if (reading.outcome !== "read") return takeFailure(ctx, payment, reading, call);
  const items = reading.sale.items ? await readItems(ctx.tx, payment) : [];
  const unseen = payment.refunded > 0n ? paidByTransfer(await readRefundsOf(ctx.tx, payment.id)) : 0n;
  const finding = compareWithProvider(
    { ...payment, refunded: payment.refunded - unseen },
    items,
    reading.sale,
  );
  if (
    reading.sale.id &&
    finding.differences.length === 0 &&
    !(await claimSale(ctx, payment, reading.sale.id))
  )
    finding.differences.push("taken");
  return takeFinding(ctx, payment, finding, call.dueAt);
}

/** Lets the refund go, holds its payment, or plans another try. */
export function recordSaleReading(desk: Desk, call: SaleCall, reading: SaleReading): Promise<void> {
  return runWrite(desk, PROVIDER, async (ctx) => {
    const { id } = call.refund;
    const { payment } = await lockRefund(ctx.tx, PROVIDER, id);
    const fields = await takeReading(ctx, payment, call, reading);
    // A change of the hold moves the refunds that wait for it.
    const refund = await lockRefund(ctx.tx, PROVIDER, id);
    if (refund.status !== "scheduled" || refund.attention === "mismatch") return;
    await updateRefund(ctx, refund, { attention: null, resultCode: null, resultMessage: null, ...fields });
  });
}

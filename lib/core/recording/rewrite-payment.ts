import { spread } from "@/lib/base/money/spread";
import { bookWaitingLines } from "@/lib/core/outside-refunds/waiting-lines";
import { remainingOf, statusAt, wasPaid } from "@/lib/core/payments/breakdown";
import { reviewDuplicates } from "@/lib/core/payments/duplicates";
import { readItems } from "@/lib/core/payments/find-payment";
import { closeCase, readOpenCases } from "@/lib/core/payments/payment-cases";
import { setSaleCheck } from "@/lib/core/payments/sale-cases";
import { updateCasesAndHoldById } from "@/lib/core/payments/update-cases-and-hold";
import { restateTax } from "@/lib/core/refunds/tax-share";
import { weighEarlyNotices } from "@/lib/core/sending/record-provider-notice";
import type { Tx } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Item, Payment, PaymentStatus } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { keysOf, noteFormerIds, providerKeysOf } from "./former-ids";
import { linkEarlierRecords } from "./link-records";
import { searchTextOf } from "./payment-rows";
import type { CorrectionPlan } from "./plan-correction";
import { releaseIds } from "./taken-ids";

/** The fields on which the comparison with the provider's record of the sale rests. */
const COMPARED = ["amount", "providerAccount", "providerReference", "items", "shipping", "paidAt"];

/** Refunds that were made before a payment had items are spread over them, as a refund by amount is. */
async function spreadEarlierRefunds(tx: Tx, paymentId: string, items: readonly Item[]): Promise<void> {
  const balances = items.map((item) => ({ ...item }));
  const refunds = await readRefundsOf(tx, paymentId);
  for (const { id: refundId, amount } of refunds.filter(({ status }) => status === "succeeded")) {
    const parts = spread(amount, balances.map(remainingOf));
    const lines = balances.flatMap((item, index) => {
      const part = parts[index] ?? 0n;
      item.refunded += part;
      return part > 0n ? { refundId, itemId: item.id, amount: part, quantity: 0 } : [];
    });
    await tx.refundLine.createMany({ data: lines });
  }
  for (const { id, refunded } of balances) await tx.item.updateMany({ where: { id }, data: { refunded } });
}

async function rewriteItems(tx: Tx, { payment, items: { before, after } }: CorrectionPlan): Promise<void> {
  const [had, has] = [before, after].map((items) => new Set(items.map(({ id }) => id)));
  const dropped = before.filter(({ id }) => !has?.has(id)).map(({ id }) => id);
  if (dropped.length > 0) await tx.item.deleteMany({ where: { id: { in: dropped } } });

  const kept = after.filter(({ id }) => had?.has(id));
  // Positions are unique, so the lines that move step aside first.
  for (const { id, position } of kept.filter((item) => before[item.position]?.id !== item.id)) {
    await tx.item.updateMany({ where: { id }, data: { position: -1 - position } });
  }
  for (const item of kept) {
    const { id, position, reference, providerReference, name, quantity, listedAmount, amount, isShipping } =
      item;
    await tx.item.updateMany({
      where: { id },
      data: {
        position,
        reference,
        providerReference,
        name,
        quantity,
        listedAmount,
        amount,
        isShipping,
        taxRate: item.taxRate,
      },
    });
  }
  const added = after.filter(({ id }) => !had?.has(id));
  if (added.length > 0) await tx.item.createMany({ data: added });
  if (before.length === 0 && added.length > 0 && payment.refunded > 0n)
    await spreadEarlierRefunds(tx, payment.id, added);
  if ([...before, ...after].some(({ taxRate }) => taxRate !== null)) await restateTax(tx, payment.id, after);
}

/** Refunds that were made elsewhere were made where the sale was. Ours stay with the account that sent them. */
async function moveOutsideRefunds(
  { desk, tx }: WriteContext,
  { id: paymentId, providerAccountId }: Payment,
): Promise<void> {
  for (const refund of await readRefundsOf(tx, paymentId)) {
    if (refund.source !== "outside") continue;
    await tx.refund.updateMany({ where: { id: refund.id }, data: { providerAccountId } });
    desk.followers.refundChangedAccount(tx, refund, { ...refund, providerAccountId });
  }
}

/** All that follows when the record of a locked sale has changed. Gives the payment as it then is. */
export async function afterSaleChanged(ctx: WriteContext, before: Payment, after: Payment): Promise<Payment> {
  const { tx } = ctx;
  ctx.desk.followers.paymentChanged(tx, before, after);
  // An increase was proposed for the payment as it was, and nothing is left to ask about a retired one.
  for (const open of await readOpenCases(tx, after.id, after.retiredAt ? undefined : "correction")) {
    await closeCase(ctx, after, open, { outcome: "void" });
  }
  for (const twin of await reviewDuplicates(ctx, before, after))
    await linkEarlierRecords(ctx, [{ ...twin, items: await readItems(tx, twin) }]);
  const hasNewName =
    before.providerReference !== after.providerReference || before.reference !== after.reference;
  if (!wasPaid(before) || hasNewName) {
    await bookWaitingLines(ctx, { partnerId: after.partnerId, payments: [after] });
  }
  if (!after.retiredAt) await weighEarlyNotices(ctx, [after]);
  return updateCasesAndHoldById(ctx, after.id);
}

function statusUnder({ payment, content }: CorrectionPlan): PaymentStatus {
  const stays = !wasPaid(payment) || content.amount === payment.amount;
  return stays ? payment.status : statusAt(payment.refunded, content.amount);
}

/** Carries out a plan on its locked sale. The caller writes the audit event first. `more` is what no correction changes. */
export async function rewritePayment(
  ctx: WriteContext,
  plan: CorrectionPlan,
  status = statusUnder(plan),
  more: Partial<Omit<Payment, "seq" | "id">> = {},
): Promise<Payment> {
  const { tx, now } = ctx;
  const { payment, content, providerAccountId, items } = plan;
  for (const id of plan.displaces) await releaseIds(tx, id, { ownReference: false });

  const isSameSale =
    (content.providerReference ?? null) === payment.providerReference &&
    providerAccountId === payment.providerAccountId;
  const data = {
    status,
    providerAccountId,
    amount: content.amount,
    paidAt: content.paidAt,
    orderId: content.orderId ?? null,
    providerReference: content.providerReference ?? null,
    providerSaleId:
      (content.providerReference ?? null) === payment.providerReference ? payment.providerSaleId : null,
    customerId: content.customer?.id ?? null,
    customerName: content.customer?.name ?? null,
    customerEmail: content.customer?.email ?? null,
    commission: content.commission ?? null,
    itemCount: items.after.length,
    searchText: searchTextOf(content),
    importId: null,
    updatedAt: now,
    ...(!isSameSale && { fetchedAs: null, joinState: null, providerConfirmedAt: null }),
    ...more,
  };
  await tx.payment.updateMany({ where: { id: payment.id }, data });
  if (items.after !== items.before) await rewriteItems(tx, plan);
  const after = { ...payment, ...data };
  if (providerAccountId !== payment.providerAccountId) await moveOutsideRefunds(ctx, after);
  const isCompared = plan.changes.some(({ field }) => COMPARED.includes(field));
  const checked = isCompared ? await setSaleCheck(ctx, after, null) : after;

  const [was, is] = [
    { ...payment, items: items.before },
    { ...after, items: items.after },
  ];
  const kept = providerKeysOf(is);
  await noteFormerIds(
    ctx,
    payment,
    providerKeysOf(was).filter((key) => !kept.includes(key)),
  );
  await linkEarlierRecords(ctx, [{ ...is, had: keysOf(was) }]);
  return afterSaleChanged(ctx, payment, checked);
}

import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { changeReasonSchema } from "@/lib/base/text/schemas";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { flagDoubts } from "@/lib/core/payments/duplicates";
import { lockSale, readItems } from "@/lib/core/payments/find-payment";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { linesOf } from "@/lib/core/payments/payment-lines";
import type { Item, Payment } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { referenceBeside } from "./fetched-input";
import { contentOf } from "./payment-rows";
import { planCorrection } from "./plan-correction";
import { recordPayments } from "./record-payments";
import { hasMoneyOut } from "./retire-payment";
import { rewritePayment } from "./rewrite-payment";

export const separationSchema = z.strictObject({ reason: changeReasonSchema });

const NO_CARD = { cardMaskedPan: null, cardHolderName: null, cardScheme: null, cardType: null };

export function isJoined({ joinState, retiredAt }: Payment): boolean {
  return joinState !== null && joinState !== "provider_only" && !retiredAt;
}

/** The provider's items, as far as a joined payment's tell them. */
function basketOf(items: readonly Item[]): PaymentInput["items"] {
  const amounts = new Map<string, bigint>();
  for (const { providerReference: id, amount } of items)
    if (id) amounts.set(id, (amounts.get(id) ?? 0n) + amount);
  return [...amounts].map(([id, amount]) => ({ providerReference: id, name: id, quantity: 1, amount }));
}

/** Undoes a wrong join: the payment stays the shop's record, and the provider's sale becomes a payment of its own. */
export async function separatePayment(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<void> {
  requirePermission(actor, "payment.record");
  const { reason } = parseInput(separationSchema, input);

  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const payment = await lockSale(tx, actor, key);
    const { partnerId, providerAccountId, providerConfirmedAt, fetchedAs: saleId } = payment;
    if (!saleId || !isJoined(payment)) throw new AppError("changed_meanwhile", "This payment is not joined.");
    if (await hasMoneyOut(tx, payment)) {
      const message = "A payment with a refund or a chargeback cannot be separated. Correct it instead.";
      throw new AppError("payment_has_refunds", message);
    }

    const items = await readItems(tx, payment);
    const content = contentOf(payment, items);
    const isTaken = await tx.payment.findUnique({
      where: { reference_partnerId: { reference: saleId, partnerId } },
    });
    const reference = isTaken ? referenceBeside(saleId, providerAccountId) : saleId;
    const ids = { reference, providerReference: saleId };
    const sale = { ...content, ...ids, customer: null, shipping: null, items: basketOf(items) };
    const theirs = new Set(linesOf(sale).map((line) => line.reference));
    const ours = content.items.filter((item) => !theirs.has(item.reference ?? ""));
    const fields = {
      providerReference: null,
      items: ours.map((item) => ({ ...item, providerReference: null })),
    };
    const plan = await planCorrection(tx, { payment, fields, now, secrets: ctx.desk.secrets });
    auditPayment(ctx, payment, "payment.separated", {
      providerReference: saleId,
      comment: reason,
      changes: plan.changes,
    });
    await rewritePayment(ctx, plan, payment.status, NO_CARD);

    const [check] = await recordPayments(ctx, { partnerId, inputs: [sale], from: "provider" });
    if (check?.outcome === "refused") throw check.refusal;
    if (!check) throw new Error("A sale was left unchecked");
    const { providerReference, providerSaleId } = payment;
    const refundIds = providerSaleId === saleId && { providerReference, providerSaleId };
    await tx.payment.updateMany({ where: { id: check.id }, data: { providerConfirmedAt, ...refundIds } });
    // One refundable sale has become two. That both were collected takes two people.
    await flagDoubts(ctx, check.id, [payment]);
  });
}

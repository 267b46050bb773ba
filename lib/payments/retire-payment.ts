import { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { parseOrRefuse, Refusal } from "@/lib/refusal/refusal";
import { changeReasonSchema } from "@/lib/text/schemas";
import { auditPayment } from "./audit-payment";
import { lockSale, readItems } from "./find-payment";
import { keysOf, noteFormerIds } from "./former-ids";
import { readOpenCases } from "./payment-cases";
import { followSale } from "./rewrite-payment";

export const retirementSchema = z.strictObject({ reason: changeReasonSchema.nullish() });

/** Whether money has left or may have. Refunds that failed or were withdrawn do not count, unless they are disputed. */
export async function hasMoneyOut(reader: Reader, payment: Payment): Promise<boolean> {
  const { refunded, reserved, chargedBack, excess, hold } = payment;
  if (refunded + reserved + chargedBack > 0n || excess !== 0n || hold === "reported_refund") return true;
  if ((await readOpenCases(reader, payment.id, "provider_notice")).length > 0) return true;
  const refunds = await reader.refund.findMany({
    where: { paymentId: payment.id },
    select: { attention: true },
  });
  return refunds.some(({ attention }) => attention !== null);
}

/**
 * Retires a locked sale that has no money out. With `forgets`, the same content can be recorded anew. `stood` is the
 * payment before the caller took back its refunds.
 */
export async function retirePaymentIn(
  change: Change,
  payment: Payment,
  { reason, forgets = false, stood = payment }: { reason: string | null; forgets?: boolean; stood?: Payment },
): Promise<void> {
  const { tx, now } = change;
  await noteFormerIds(change, stood, keysOf({ ...stood, items: await readItems(tx, stood) }));
  const fingerprint = forgets ? "" : payment.fingerprint;
  const data = { status: "failed", retiredAt: now, importId: null, fingerprint, updatedAt: now } as const;
  await tx.payment.updateMany({ where: { id: payment.id }, data });
  auditPayment(change, payment, "payment.retired", { amount: Number(payment.amount), comment: reason });
  await followSale(change, payment, { ...payment, ...data });
}

/** Takes a payment that should never have been recorded out of all totals. Saying it again changes nothing. */
export async function retirePayment(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<void> {
  requirePermission(actor, "payment.record");
  const { reason = null } = parseOrRefuse(retirementSchema, input);

  await makeChange(desk, actor, async (change) => {
    const payment = await lockSale(change.tx, actor, key);
    if (payment.retiredAt) return;
    if (await hasMoneyOut(change.tx, payment)) {
      throw new Refusal(
        "payment_has_refunds",
        "A payment with a refund or a chargeback cannot be retired. Correct it instead.",
      );
    }
    await retirePaymentIn(change, payment, { reason });
  });
}

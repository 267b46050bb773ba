import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { runNumber } from "@/lib/base/text/run-number";
import { changeReasonSchema } from "@/lib/base/text/schemas";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { lockSale, readItems } from "@/lib/core/payments/find-payment";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { keysOf, noteFormerIds } from "./former-ids";
import { afterSaleChanged } from "./rewrite-payment";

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
  ctx: WriteContext,
  payment: Payment,
  { reason, forgets = false, stood = payment }: { reason: string | null; forgets?: boolean; stood?: Payment },
): Promise<void> {
  const { tx, now } = ctx;
  await noteFormerIds(ctx, stood, keysOf({ ...stood, items: await readItems(tx, stood) }));
  const fingerprint = forgets ? "" : payment.fingerprint;
  const data = { status: "failed", retiredAt: now, importId: null, fingerprint, updatedAt: now } as const;
  await tx.payment.updateMany({ where: { id: payment.id }, data });
  auditPayment(ctx, payment, "payment.retired", { amount: Number(payment.amount), comment: reason });
  await afterSaleChanged(ctx, payment, { ...payment, ...data });
}

/** Takes a payment that should never have been recorded out of all totals. Saying it again changes nothing. */
export async function retirePayment(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<void> {
  requirePermission(actor, "payment.record");
  const { reason = null } = parseInput(retirementSchema, input);

  await runWrite(desk, actor, async (ctx) => {
    const payment = await lockSale(ctx.tx, actor, key);
    if (payment.retiredAt) return;
    if (await hasMoneyOut(ctx.tx, payment)) {
      const inRun = await ctx.tx.refund.findFirst({
        where: { paymentId: payment.id, payoutRun: { not: null } },
      });
      const run = inRun?.payoutRun && runNumber(inRun.payoutRun);
      if (run)
        throw new AppError("payment_has_refunds", `A refund of this payment is in payout run ${run}.`, {
          run,
        });
      throw new AppError(
        "payment_has_refunds",
        "A payment with a refund or a chargeback cannot be retired. Correct it instead.",
      );
    }
    await retirePaymentIn(ctx, payment, { reason });
  });
}

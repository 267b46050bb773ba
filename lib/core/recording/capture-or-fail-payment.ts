import { z } from "zod";
import { invalidField, parseInput, AppError } from "@/lib/base/errors/app-error";
import { positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { lockSale } from "@/lib/core/payments/find-payment";
import type { Payment } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type CorrectionPlan, planCorrection } from "./plan-correction";
import { rewritePayment } from "./rewrite-payment";

export const saleOutcomeSchema = z
  .strictObject({ status: z.enum(["captured", "failed"]), amount: positiveMinorUnitsSchema.optional() })
  .refine(({ status, amount }) => status === "captured" || amount === undefined, {
    path: ["amount"],
    error: "Only a capture has an amount",
  });

/** Gives a locked sale that is not paid its outcome, together with whatever else the plan changes. */
export function captureOrFailPaymentIn(
  ctx: WriteContext,
  plan: CorrectionPlan,
  status: "captured" | "failed",
): Promise<Payment> {
  const { payment, changes } = plan;
  auditPayment(ctx, payment, "payment.settled", { status, ...(changes.length > 0 && { changes }) });
  return rewritePayment(ctx, plan, status);
}

/** Gives a pending payment its outcome. A capture may be for less. Saying the same again changes nothing. */
export async function captureOrFailPayment(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<void> {
  requirePermission(actor, "payment.record");
  const { status, amount } = parseInput(saleOutcomeSchema, input);

  await runWrite(desk, actor, async (ctx) => {
    const payment = await lockSale(ctx.tx, actor, key);
    const isSameAmount = amount === undefined || amount === payment.amount;
    if (isSameAmount && status === (wasPaid(payment) ? "captured" : payment.status)) return;
    if (payment.status !== "pending") {
      throw new AppError("payment_already_settled", `This payment is already ${payment.status}.`, {
        paymentStatus: payment.status,
      });
    }
    if (amount && amount > payment.amount)
      throw invalidField("amount", "Must not be more than the pending amount");
    const plan = await planCorrection(ctx.tx, {
      payment,
      fields: { amount },
      now: ctx.now,
      secrets: ctx.desk.secrets,
    });
    await captureOrFailPaymentIn(ctx, plan, status);
  });
}

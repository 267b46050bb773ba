import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { atLeastZero } from "@/lib/base/money/spread";
import { newId } from "@/lib/base/text/new-id";
import { readStored } from "@/lib/base/text/stored-json";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { lockSale } from "@/lib/core/payments/find-payment";
import { closeCase, readOpenCases } from "@/lib/core/payments/payment-cases";
import type { Payment, PaymentCase } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type Correction, correctionJson, correctionSchema } from "./correction-input";
import { type CorrectionPlan, planCorrection } from "./plan-correction";
import { rewritePayment } from "./rewrite-payment";

export type CorrectionOutcome = "corrected" | "awaits_second_person" | "unchanged";

/** How much more a correction lets leave: by a higher amount, or by freeing the ids of a refunded sale. */
function moreRefundable({ payment, content, freed }: CorrectionPlan): bigint {
  return atLeastZero(content.amount - payment.amount) + freed;
}

/** A partner may raise its own sale, as it could record any other. */
export function needsSecondPerson(actor: Actor, plan: CorrectionPlan): boolean {
  return actor.type !== "partner" && moreRefundable(plan) > 0n;
}

/** The correction that a case of the kind "correction" holds. */
export function proposedCorrectionOf({ data }: PaymentCase): Correction {
  return readStored("PaymentCase.data", correctionSchema, data);
}

async function propose(ctx: WriteContext, plan: CorrectionPlan, correction: Correction): Promise<void> {
  const { tx, actor, now } = ctx;
  const { payment, changes } = plan;
  const data = JSON.stringify(correctionJson(correction));
  for (const open of await readOpenCases(tx, payment.id, "correction")) {
    if (open.data === data) return;
    await closeCase(ctx, payment, open, { outcome: "void" });
  }
  await tx.paymentCase.createMany({
    data: {
      id: newId(),
      paymentId: payment.id,
      kind: "correction",
      amount: moreRefundable(plan),
      data,
      openedAt: now,
      proposal: "corrected",
      evidence: correction.reason,
      proposedById: actor.id,
      proposedByName: actor.name,
    },
  });
  auditPayment(ctx, payment, "payment.correction_proposed", { comment: correction.reason, changes });
}

export function applyCorrection(ctx: WriteContext, plan: CorrectionPlan, reason: string): Promise<Payment> {
  auditPayment(ctx, plan.payment, "payment.corrected", { comment: reason, changes: plan.changes });
  return rewritePayment(ctx, plan);
}

/**
 * Once a provider has paid a refund of a sale, only staff may free that sale's id. Recorded anew, the sale would start
 * with no refunds, and the approval rules would never see their total.
 */
async function requireSameSale(
  { tx, actor }: WriteContext,
  { payment, freed }: CorrectionPlan,
): Promise<void> {
  if (actor.type !== "partner" || freed === 0n) return;
  const refunds = await tx.refund.findMany({ where: { paymentId: payment.id } });
  // A provider's late "paid" is entered as a child of the refund that we sent.
  const isPaid = refunds.some(
    ({ status, sendCount, parentId }) => status === "succeeded" && (sendCount > 0 || parentId),
  );
  if (isPaid || payment.hold === "contradicted") {
    throw new AppError(
      "payment_has_refunds",
      "The provider has paid a refund under this account and providerReference. Only staff can change them now.",
    );
  }
}

/** `correctPayment` on a locked sale, as part of a larger write. A refusal is thrown before anything is written. */
export async function correctPaymentIn(
  ctx: WriteContext,
  payment: Payment,
  correction: Correction,
): Promise<CorrectionOutcome> {
  const { reason, ...fields } = correction;
  const plan = await planCorrection(ctx.tx, { payment, fields, now: ctx.now, secrets: ctx.desk.secrets });
  if (plan.changes.length === 0) return "unchanged";
  await requireSameSale(ctx, plan);
  if (needsSecondPerson(ctx.actor, plan)) {
    await propose(ctx, plan, correction);
    return "awaits_second_person";
  }
  await applyCorrection(ctx, plan, reason);
  return "corrected";
}

/** Puts the record of a sale right. Saying the same again changes nothing. */
export async function correctPayment(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<CorrectionOutcome> {
  requirePermission(actor, "payment.record");
  const correction = parseInput(correctionSchema, input);
  return runWrite(desk, actor, async (ctx) =>
    correctPaymentIn(ctx, await lockSale(ctx.tx, actor, key), correction),
  );
}

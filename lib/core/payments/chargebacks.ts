import { z } from "zod";
import { invalidField, parseInput, AppError } from "@/lib/base/errors/app-error";
import { positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { readStored } from "@/lib/base/text/stored-json";
import type { Chargeback, Payment, PaymentCase } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { auditPayment } from "./audit-payment";
import { wasPaid } from "./breakdown";
import { lockPayment } from "./find-payment";
import { closeCase, openCase, proposeOutcome, readOpenCases } from "./payment-cases";
import { referenceSchema } from "./payment-input";
import { updateCasesAndHold } from "./update-cases-and-hold";

export const MAX_CHARGEBACKS = 50;

export const chargebackSchema = z.strictObject({
  reference: referenceSchema,
  amount: positiveMinorUnitsSchema,
});
export const chargebackVerdictSchema = z.strictObject({ status: z.enum(["won", "lost"]) });

/** What a chargeback takes from its payment. Only one that is won has come back. */
export function takenBy({ status, amount }: Pick<Chargeback, "status" | "amount">): bigint {
  return status === "won" ? 0n : amount;
}

async function addChargedBack(ctx: WriteContext, payment: Payment, amount: bigint): Promise<Payment> {
  const data = { chargedBack: payment.chargedBack + amount, updatedAt: ctx.now };
  await ctx.tx.payment.updateMany({ where: { id: payment.id }, data });
  return updateCasesAndHold(ctx, { ...payment, ...data });
}

function requirePaid(payment: Payment): void {
  if (wasPaid(payment)) return;
  const message = `A payment that is ${payment.status} cannot be charged back.`;
  throw new AppError("payment_not_paid", message, { paymentStatus: payment.status });
}

/** `recordChargeback` on a locked payment, as part of a larger write. A refusal is thrown before anything is written. */
export async function recordChargebackIn(
  ctx: WriteContext,
  payment: Payment,
  { reference, amount, evidence }: z.output<typeof chargebackSchema> & { evidence?: string },
): Promise<{ payment: Payment; created: boolean }> {
  const { tx, now } = ctx;
  const earlier = await tx.chargeback.findMany({ where: { paymentId: payment.id } });
  const known = earlier.find((chargeback) => chargeback.reference === reference);
  if (known?.amount === amount) return { payment, created: false };
  if (known) {
    throw new AppError(
      "chargeback_conflict",
      `Chargeback ${reference} is already recorded with another amount.`,
      {
        reference,
      },
    );
  }
  requirePaid(payment);
  if (amount > payment.amount) throw invalidField("amount", "Must not be more than was paid");
  if (earlier.length >= MAX_CHARGEBACKS)
    throw invalidField("reference", "This payment has too many chargebacks");

  await tx.chargeback.createMany({
    data: { paymentId: payment.id, reference, amount, status: "open", createdAt: now, updatedAt: now },
  });
  const details = { amount: Number(amount), chargeback: reference, evidence: evidence ?? null };
  auditPayment(ctx, payment, "payment.charged_back", details);
  return { payment: await addChargedBack(ctx, payment, amount), created: true };
}

/** The bank has taken money back for the customer. Saying the same again changes nothing. */
export async function recordChargeback(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<{ created: boolean }> {
  requirePermission(actor, "payment.record");
  const chargeback = parseInput(chargebackSchema, input);
  const { created } = await runWrite(desk, actor, async (ctx) =>
    recordChargebackIn(ctx, await lockPayment(ctx.tx, actor, key), chargeback),
  );
  return { created };
}

const wonSchema = z.object({ reference: z.string() });

/** The reference of the chargeback that a case of the kind "chargeback_won" is about. */
export function chargebackOfCase({ data }: PaymentCase): string {
  return readStored("PaymentCase.data", wonSchema, data).reference;
}

async function findChargeback(
  { tx }: WriteContext,
  payment: Payment,
  reference: string,
): Promise<Chargeback> {
  const all = await tx.chargeback.findMany({ where: { paymentId: payment.id } });
  const chargeback = all.find((one) => one.reference === reference);
  if (!chargeback)
    throw new AppError("chargeback_not_found", "This payment has no chargeback with this reference.");
  return chargeback;
}

/** Gives a chargeback of a locked payment another status. */
export async function applyVerdict(
  ctx: WriteContext,
  payment: Payment,
  reference: string,
  status: "won" | "lost",
): Promise<void> {
  const { tx, now } = ctx;
  const chargeback = await findChargeback(ctx, payment, reference);
  await tx.chargeback.updateMany({
    where: { paymentId: payment.id, reference },
    data: { status, updatedAt: now },
  });
  const details = { amount: Number(chargeback.amount), chargeback: reference, status };
  auditPayment(ctx, payment, "payment.chargeback_decided", details);
  await addChargedBack(ctx, payment, takenBy({ ...chargeback, status }) - takenBy(chargeback));
}

/**
 * Records the bank's verdict. An appeal can turn either one into the other. "Won" frees money, so staff only
 * propose it. A partner may say so of its own sale, as it may raise its amount.
 */
export async function decideChargeback(
  desk: Desk,
  {
    actor,
    payment: key,
    reference,
    input,
  }: { actor: Actor; payment: string; reference: string; input: unknown },
): Promise<void> {
  requirePermission(actor, "payment.record");
  const { status } = parseInput(chargebackVerdictSchema, input);

  await runWrite(desk, actor, async (ctx) => {
    const payment = await lockPayment(ctx.tx, actor, key);
    const { amount, status: current } = await findChargeback(ctx, payment, reference);
    if (current === status) return;
    requirePaid(payment);
    const proposals = await readOpenCases(ctx.tx, payment.id, "chargeback_won");
    const proposed = proposals.find((open) => chargebackOfCase(open) === reference);

    if (status === "lost" || actor.type === "partner") {
      if (proposed) await closeCase(ctx, payment, proposed, { outcome: "void" });
      await applyVerdict(ctx, payment, reference, status);
    } else if (!proposed) {
      const open = await openCase(ctx, payment, { kind: "chargeback_won", amount, data: { reference } });
      await proposeOutcome(ctx, payment, open, { outcome: "won", evidence: reference });
    }
  });
}

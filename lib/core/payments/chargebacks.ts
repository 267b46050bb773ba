import { z } from "zod";
import { invalidField, parseOrRefuse, Refusal } from "@/lib/base/errors/refusal";
import { positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { readStored } from "@/lib/base/text/stored-json";
import type { Chargeback, Payment, PaymentCase } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { auditPayment } from "./audit-payment";
import { wasPaid } from "./breakdown";
import { lockPayment } from "./find-payment";
import { closeCase, openCase, proposeOutcome, readOpenCases } from "./payment-cases";
import { referenceSchema } from "./payment-input";
import { reviewPayment } from "./review-payment";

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

async function addChargedBack(change: Change, payment: Payment, amount: bigint): Promise<Payment> {
  const data = { chargedBack: payment.chargedBack + amount, updatedAt: change.now };
  await change.tx.payment.updateMany({ where: { id: payment.id }, data });
  return reviewPayment(change, { ...payment, ...data });
}

function requirePaid(payment: Payment): void {
  if (wasPaid(payment)) return;
  const message = `A payment that is ${payment.status} cannot be charged back.`;
  throw new Refusal("payment_not_paid", message, { paymentStatus: payment.status });
}

/** `recordChargeback` on a locked payment, as part of a larger write. A refusal is thrown before anything is written. */
export async function recordChargebackIn(
  change: Change,
  payment: Payment,
  { reference, amount, evidence }: z.output<typeof chargebackSchema> & { evidence?: string },
): Promise<{ payment: Payment; created: boolean }> {
  const { tx, now } = change;
  const earlier = await tx.chargeback.findMany({ where: { paymentId: payment.id } });
  const known = earlier.find((chargeback) => chargeback.reference === reference);
  if (known?.amount === amount) return { payment, created: false };
  if (known) {
    throw new Refusal(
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
  auditPayment(change, payment, "payment.charged_back", details);
  return { payment: await addChargedBack(change, payment, amount), created: true };
}

/** The bank has taken money back for the customer. Saying the same again changes nothing. */
export async function recordChargeback(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<{ created: boolean }> {
  requirePermission(actor, "payment.record");
  const chargeback = parseOrRefuse(chargebackSchema, input);
  const { created } = await makeChange(desk, actor, async (change) =>
    recordChargebackIn(change, await lockPayment(change.tx, actor, key), chargeback),
  );
  return { created };
}

const wonSchema = z.object({ reference: z.string() });

/** The reference of the chargeback that a case of the kind "chargeback_won" is about. */
export function chargebackOfCase({ data }: PaymentCase): string {
  return readStored("PaymentCase.data", wonSchema, data).reference;
}

async function findChargeback({ tx }: Change, payment: Payment, reference: string): Promise<Chargeback> {
  const all = await tx.chargeback.findMany({ where: { paymentId: payment.id } });
  const chargeback = all.find((one) => one.reference === reference);
  if (!chargeback)
    throw new Refusal("chargeback_not_found", "This payment has no chargeback with this reference.");
  return chargeback;
}

/** Gives a chargeback of a locked payment another status. */
export async function applyVerdict(
  change: Change,
  payment: Payment,
  reference: string,
  status: "won" | "lost",
): Promise<void> {
  const { tx, now } = change;
  const chargeback = await findChargeback(change, payment, reference);
  await tx.chargeback.updateMany({
    where: { paymentId: payment.id, reference },
    data: { status, updatedAt: now },
  });
  const details = { amount: Number(chargeback.amount), chargeback: reference, status };
  auditPayment(change, payment, "payment.chargeback_decided", details);
  await addChargedBack(change, payment, takenBy({ ...chargeback, status }) - takenBy(chargeback));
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
  const { status } = parseOrRefuse(chargebackVerdictSchema, input);

  await makeChange(desk, actor, async (change) => {
    const payment = await lockPayment(change.tx, actor, key);
    const { amount, status: current } = await findChargeback(change, payment, reference);
    if (current === status) return;
    requirePaid(payment);
    const proposals = await readOpenCases(change.tx, payment.id, "chargeback_won");
    const proposed = proposals.find((open) => chargebackOfCase(open) === reference);

    if (status === "lost" || actor.type === "partner") {
      if (proposed) await closeCase(change, payment, proposed, { outcome: "void" });
      await applyVerdict(change, payment, reference, status);
    } else if (!proposed) {
      const open = await openCase(change, payment, { kind: "chargeback_won", amount, data: { reference } });
      await proposeOutcome(change, payment, open, { outcome: "won", evidence: reference });
    }
  });
}

import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { type Change, makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { findPartner } from "@/lib/partners/find-partner";
import { parseOrRefuse } from "@/lib/refusal/refusal";
import { countPayment } from "@/lib/reports/count-payment";
import { checkPayments, type PaymentCheck } from "./check-payments";
import { type PaymentInput, paymentInputSchema } from "./payment-input";
import { paymentRowsOf } from "./payment-rows";

/** Records those of the payments that are new, and says what became of each. */
export async function recordPayments(
  { tx, actor, now }: Change,
  { partnerId, inputs }: { partnerId: string; inputs: readonly PaymentInput[] },
): Promise<PaymentCheck[]> {
  requirePermission(actor, "payment.record");
  await tx.lock({ name: `payments of ${partnerId}` });
  const partner = await findPartner(tx, actor, partnerId);
  const checks = await checkPayments(tx, { partner, inputs, now });
  const added = checks.flatMap((check) =>
    check.outcome === "new" ? [paymentRowsOf(check, { partner, now })] : [],
  );
  const items = added.flatMap((rows) => rows.items);
  if (added.length > 0) await tx.payment.createMany({ data: added.map((rows) => rows.payment) });
  if (items.length > 0) await tx.item.createMany({ data: items });
  for (const { payment } of added) {
    const data = { reference: payment.reference, amount: Number(payment.amount), currency: payment.currency };
    recordAudit(tx, { type: "payment.recorded", data, actor, at: now, paymentId: payment.id });
    countPayment(tx, payment);
  }
  return checks;
}

export async function recordPayment(
  desk: Desk,
  { actor, partnerId, input }: { actor: Actor; partnerId: string; input: unknown },
): Promise<{ id: string; created: boolean }> {
  const inputs = [parseOrRefuse(paymentInputSchema, input)];
  const [check] = await makeChange(desk, actor, (change) => recordPayments(change, { partnerId, inputs }));
  if (!check) throw new Error("A payment was left unchecked");
  if (check.outcome === "refused") throw check.refusal;
  return { id: check.id, created: check.outcome === "new" };
}

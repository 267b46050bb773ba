import type { Payment } from "@/lib/db/models";
import type { AuditEvents } from "@/lib/platform/audit/audit-event";
import type { PaymentAuditEvents, PaymentFacts } from "@/lib/platform/audit/events/payments";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { WriteContext } from "@/lib/platform/context/write-context";

/** Adds an event to a payment's timeline. */
export function auditPayment<Type extends keyof PaymentAuditEvents>(
  { tx, actor, now }: WriteContext,
  { id, reference, currency }: Pick<Payment, "id" | "reference" | "currency">,
  type: Type,
  details: Omit<PaymentAuditEvents[Type], keyof PaymentFacts>,
): void {
  const data = { reference, currency, ...details } as AuditEvents[Type];
  recordAudit(tx, { type, data, actor, at: now, paymentId: id });
}

import type { Refund } from "@/lib/db/models";
import type { AuditEvents, AuditType } from "@/lib/platform/audit/audit-event";
import type { RefundFacts } from "@/lib/platform/audit/events/refunds";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { refundNumber } from "./refund-number";

export type RefundAuditType = {
  [Type in AuditType]: AuditEvents[Type] extends RefundFacts ? Type : never;
}[AuditType];

export type RefundAuditDetails<Type extends RefundAuditType> = Omit<AuditEvents[Type], keyof RefundFacts>;

/** Adds an event to a refund's timeline. Pass the refund as it is after the event. */
export function auditRefund<Type extends RefundAuditType>(
  { tx, actor, now }: WriteContext,
  refund: Refund,
  type: Type,
  details: RefundAuditDetails<Type>,
): void {
  const { id, paymentId, currency, status } = refund;
  const facts: RefundFacts = {
    number: refundNumber(refund),
    amount: Number(refund.amount),
    currency,
    status,
  };
  const data = { ...facts, ...details } as AuditEvents[Type];
  recordAudit(tx, { type, data, actor, at: now, paymentId, refundId: id });
}

import type { ApprovalRule } from "@/lib/db/models";

export interface ReasonLabels {
  labelEn: string;
  labelTr: string;
}

/** A rule with all that its sentence needs. */
export interface NamedRule extends Pick<
  ApprovalRule,
  "source" | "partnerId" | "currency" | "reason" | "approvals"
> {
  minTotal: number | null;
  maxTotal: number | null;
  partnerName: string | null;
  reasonLabels: ReasonLabels | null;
}

/** A limit with all that its sentence needs. */
export interface NamedLimit {
  kind: "person" | "partner" | "approver";
  holderId: string | null;
  holderName: string | null;
  currency: string;
  amount: number | null;
}

interface ReasonFacts {
  code: string;
  labelEn: string;
  labelTr: string;
}

/** `place` counts from 1, as the page does. */
export interface SetupAuditEvents {
  "rule.created": { place: number; rule: NamedRule };
  "rule.changed": { place: number; rule: NamedRule; before: NamedRule };
  "rule.moved": { place: number; from: number; rule: NamedRule };
  "rule.removed": { place: number; rule: NamedRule };
  "limit.set": { limit: NamedLimit; before?: NamedLimit };
  "limit.removed": { limit: NamedLimit };
  "reason.created": ReasonFacts;
  "reason.renamed": ReasonFacts & { before: Omit<ReasonFacts, "code"> };
  "reason.moved": ReasonFacts & { place: number };
  "reason.archived": ReasonFacts;
  "reason.restored": ReasonFacts;
  "business.named": { name: string };
  "business.chat_connected": Record<never, never>;
  "business.chat_language_changed": Record<never, never>;
  "business.chat_removed": Record<never, never>;
  "business.connection_undone": { name: string };
  "business.time_zone_changed": { from: string; to: string };
  "business.due_days_changed": { from: number; to: number };
}

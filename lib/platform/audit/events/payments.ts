import type { CaseKind, CaseOutcome, ChargebackStatus } from "@/lib/db/models";
import type { FieldChange, ListedLine } from "./event-data";
import type { BlankedEvent } from "./personal-data";

/** Carried by every event about a payment, so that its sentence needs no other table. */
export interface PaymentFacts {
  reference: string;
  currency: string;
}

export type { FieldChange, ListedLine };

interface CaseFacts extends PaymentFacts {
  kind: CaseKind;
  amount: number;
}

export interface PaymentAuditEvents {
  "payment.recorded": PaymentFacts & { amount: number };
  /** `changes` come with a capture for another amount, and with a later file's details. */
  "payment.settled": {
    reference: string;
    status: "captured" | "failed";
    currency?: string;
    changes?: FieldChange[];
  };
  "payment.corrected": PaymentFacts & { comment: string; changes: FieldChange[] };
  "payment.correction_proposed": PaymentFacts & { comment: string; changes: FieldChange[] };
  /** A shop's record and the provider's became one payment. `comment` is a person's evidence. */
  "payment.joined": PaymentFacts & {
    providerReference: string;
    comment: string | null;
    changes: FieldChange[];
  };
  "payment.separated": PaymentFacts & { providerReference: string; comment: string; changes: FieldChange[] };
  "payment.retired": PaymentFacts & { amount: number; comment: string | null };
  "payment.erased": PaymentFacts & { blanked: BlankedEvent[] };
  "payment.charged_back": PaymentFacts & { amount: number; chargeback: string; evidence: string | null };
  "payment.chargeback_decided": PaymentFacts & {
    amount: number;
    chargeback: string;
    status: ChargebackStatus;
  };
  /** A refund was paid for which the payment had no room. */
  "payment.checked": PaymentFacts;
  "payment.excess_found": PaymentFacts & { amount: number; evidence: string; bankReference: string | null };
  /** `other` is the reference of the payment that a likely duplicate repeats. */
  "payment.case_opened": CaseFacts & { other: string | null; evidence: string | null };
  "payment.case_proposed": CaseFacts & { outcome: CaseOutcome; evidence: string };
  "payment.case_declined": CaseFacts & { proposedBy: string; comment: string | null };
  "payment.case_closed": CaseFacts & {
    outcome: CaseOutcome;
    proposedBy: string | null;
    evidence: string | null;
  };
}

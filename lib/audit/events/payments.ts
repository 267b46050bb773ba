import type { CaseKind, CaseOutcome, ChargebackStatus } from "@/lib/db/models";

/** Carried by every event about a payment, so that its sentence needs no other table. */
export interface PaymentFacts {
  reference: string;
  currency: string;
}

export interface ListedLine {
  name: string;
  quantity: number;
  amount: number;
  providerReference: string | null;
}

type FromTo<Field extends string, Value> = { field: Field; from: Value; to: Value };

/** One field before and after. Times are in ISO 8601, and an account goes by its name. */
export type FieldChange =
  | FromTo<"amount" | "shipping" | "commission", number | null>
  | FromTo<"paidAt" | "orderId" | "providerReference" | "providerAccount", string | null>
  | FromTo<"customerId" | "customerName" | "customerEmail", string | null>
  | FromTo<"items", ListedLine[]>;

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
  "payment.retired": PaymentFacts & { amount: number; comment: string | null };
  "payment.charged_back": PaymentFacts & { amount: number; chargeback: string; evidence: string | null };
  "payment.chargeback_decided": PaymentFacts & {
    amount: number;
    chargeback: string;
    status: ChargebackStatus;
  };
  /** A refund was paid for which the payment had no room. */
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

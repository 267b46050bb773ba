import type { DebtEntryKind, ProposalKind } from "@/lib/db/models";
import type { RefundFacts } from "./refunds";

/** `amount` is the change in what is owed, and `other` the number of the refund that took it over. */
type DebtFacts = RefundFacts & { kind: DebtEntryKind; other: string | null; comment: string | null };

export interface AttentionAuditEvents {
  "refund.debt_lowered": DebtFacts;
  "refund.debt_restored": DebtFacts;
  /** Someone brought the next look-up, or the next try at sending, forward. */
  "refund.hastened": RefundFacts & { call: "look_up" | "send" };
  "refund.proposed": RefundFacts & { kind: ProposalKind; evidence: string; paidAmount?: number };
  "refund.proposal_confirmed": RefundFacts & { kind: ProposalKind; proposedBy: string };
  "refund.proposal_declined": RefundFacts & {
    kind: ProposalKind;
    proposedBy: string;
    comment: string | null;
  };
  /** The provider did pay `paidAmount`, against our record. `overpaid` of that no longer fitted into the payment. */
  "refund.found_paid": RefundFacts & { evidence: string; paidAmount: number; overpaid: number };
  /** A refund that was made at the provider, and entered here afterwards. */
  /** `other` is the number of the refund that had the reference already. */
  "refund.reference_shared": RefundFacts & { other: string; bankReference: string };
  "refund.recorded": RefundFacts & { evidence: string; bankReference: string | null };
  /** An admin has checked the refunds that were open in a restored backup. */
  "sending.resumed": { restoredAt: string; openRefunds: number };
}

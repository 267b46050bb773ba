import type { RefundMethod, RefundSource, RefundStatus, WaitReason } from "@/lib/db/models";

/** Carried by every event about a refund, so that its sentence needs no other table. */
export interface RefundFacts {
  number: string;
  amount: number;
  currency: string;
  /** The status after the event. */
  status: RefundStatus;
}

/** `evidence` is what a person gave for a result that no provider reported. */
interface Verdict {
  code: string | null;
  message: string | null;
  evidence?: string;
}

/** What each event of the state table records besides the refund's facts. */
export interface TransitionDetails {
  approved: { given: number; required: number };
  rejected: { comment: string };
  withdrawn: Partial<Verdict>;
  sent: { method: RefundMethod };
  deferred: Verdict & { waitingFor: WaitReason; until: string | null };
  lost: Verdict;
  succeeded: Verdict & { method: RefundMethod; bankReference: string | null };
  failed: Verdict;
  /** `from` and `to` are masked IBANs. */
  payout_changed: { from: string | null; to: string; required: number };
  corrected: Verdict;
}

export type RefundAuditEvents = {
  [Event in keyof TransitionDetails as `refund.${Event}`]: RefundFacts & TransitionDetails[Event];
} & {
  "refund.requested": RefundFacts & { source: RefundSource; required: number };
  /** Holds the lines that the provider did not pay of refund `parentNumber`. */
  "refund.split": RefundFacts & { parentNumber: string };
  /** A provider's answer that contradicts what we have recorded. */
  "refund.disputed": RefundFacts & Verdict;
  /** The link to its customer's page was replaced. */
  "refund.link_revoked": RefundFacts;
  "refund.noted": RefundFacts & { text: string };
};

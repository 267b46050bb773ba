/**
 * The tabs of "Needs attention". Four are a refund's own reason, "payments" holds the cases of payments, and
 * "proposed" all that waits for a second person.
 */
export const ATTENTION_VIEWS = [
  "all",
  "unknown",
  "mismatch",
  "not_sent",
  "manual",
  "payments",
  "proposed",
] as const;

export type AttentionView = (typeof ATTENTION_VIEWS)[number];

export const PAYMENT_CASES_PER_PAGE = 50;

/**
 * The tabs of "Needs attention". Four are a refund's own reason, "payments" holds the cases of payments, and
 * "proposed" all that waits for a second person. "review" holds old failures, which "all" leaves out.
 */
export const ATTENTION_VIEWS = [
  "all",
  "unknown",
  "mismatch",
  "not_sent",
  "manual",
  "owed",
  "payments",
  "proposed",
  "review",
] as const;

export type AttentionView = (typeof ATTENTION_VIEWS)[number];

export const MAX_CLOSED_AT_ONCE = 1000;

export const PAYMENT_CASES_PER_PAGE = 50;

/** The tabs of "Needs attention". Four are a refund's own reason; "proposed" waits for a second person. */
export const ATTENTION_VIEWS = ["all", "unknown", "mismatch", "not_sent", "manual", "proposed"] as const;

export type AttentionView = (typeof ATTENTION_VIEWS)[number];

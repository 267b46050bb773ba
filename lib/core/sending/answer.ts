/** What a provider said, in its own words. */
export interface ProviderResult {
  code?: string | null;
  message?: string | null;
  providerRefundId?: string | null;
  authCode?: string | null;
  bankReference?: string | null;
}

/** One request and its response, with secrets already removed. */
export interface Exchange {
  request: string;
  response: string;
}

export type NotSentCause = "unreachable" | "rate_limit" | "day_end" | "settings" | "busy";

type Outcome =
  /** `unpaidItemIds` is for a provider that takes one call per item and certainly refused some. */
  | { outcome: "succeeded"; unpaidItemIds?: readonly string[] }
  /** `byHand` means that a person pays, so there is nothing to poll. */
  | { outcome: "pending"; byHand?: boolean }
  | { outcome: "declined" }
  /** From a send: no money can have moved. From a look-up: proof that the provider did not and will not pay. */
  | { outcome: "not_sent"; cause?: NotSentCause; retryAfterMs?: number }
  /** `isVerdict`: the provider has ended the refund, with a code that does not say whether it paid. */
  | { outcome: "unknown"; isVerdict?: boolean }
  /** The amount, currency or signature is not ours. Only a person can resolve it. `surplus` is its amount less ours. */
  | { outcome: "mismatch"; surplus?: bigint };

export type Answer = Outcome & ProviderResult & { transcript?: readonly Exchange[] };

/** A request that brought no verdict. */
export type NoAnswer = Extract<Answer, { outcome: "not_sent" | "unknown" }>;

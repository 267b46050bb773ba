import type { RefundFacts } from "./refunds";

/** `count` transfers, which add up to `amount`. */
interface RunFacts {
  run: string;
  count: number;
  amount: number;
  currency: string;
}

export interface PayoutRunAuditEvents {
  "payout_run.created": RunFacts;
  /** `copy` is 0 for the first download. */
  "payout_run.downloaded": RunFacts & { copy: number; format: "csv" | "xlsx" };
  "payout_run.cancelled": RunFacts;
  "refund.put_in_run": RefundFacts & { run: string };
  "refund.taken_from_run": RefundFacts & { run: string };
}

import type { QueryData } from "@/lib/entry/dashboard/query-types";

export type Case = QueryData<"attention.case">;

export const TROUBLE_TONES = {
  unknown: "warning",
  mismatch: "danger",
  disputed: "danger",
  not_sent: "warning",
  manual: "info",
  in_run: "info",
  held: "warning",
  paused: "warning",
  owed: "warning",
  review: "info",
} as const;

export const PAYMENT_CASE_TONES = {
  overpaid: "danger",
  chargeback: "danger",
  duplicate: "warning",
  reported_refund: "warning",
  correction: "info",
  chargeback_won: "info",
  contradicted: "danger",
  sale_differs: "danger",
  sale_unread: "warning",
  provider_notice: "danger",
  paid_twice: "danger",
} as const;

import type { QueryData } from "@/lib/dashboard/query-types";

export type Case = QueryData<"attention.case">;

export const TROUBLE_TONES = {
  unknown: "warning",
  mismatch: "danger",
  disputed: "danger",
  not_sent: "warning",
  manual: "info",
} as const;

import { parseAsBoolean, parseAsString, parseAsStringLiteral } from "nuqs/server";
import { sharedFilters } from "@/components/filters/filter-params";
import type { RefundSource, RefundStatus } from "@/lib/db/models";

export const REFUND_STATUSES = [
  "awaiting_approval",
  "scheduled",
  "processing",
  "unknown",
  "succeeded",
  "failed",
  "rejected",
  "cancelled",
] as const satisfies RefundStatus[];

export const REFUND_SOURCES = ["dashboard", "bulk", "api", "outside"] as const satisfies RefundSource[];

/** Named as in `refundFilterSchema`, so that charts and exports can use the same address. */
export const refundFilters = {
  ...sharedFilters,
  status: parseAsStringLiteral(REFUND_STATUSES),
  source: parseAsStringLiteral(REFUND_SOURCES),
  reason: parseAsString,
  paymentId: parseAsString,
  batchId: parseAsString,
  mine: parseAsBoolean,
  late: parseAsBoolean,
  dateOf: parseAsStringLiteral(["createdAt", "settledAt"]).withDefault("createdAt"),
  sort: parseAsStringLiteral(["number", "amount", "dueAt"]).withDefault("number"),
};

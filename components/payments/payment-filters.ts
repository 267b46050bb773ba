import { parseAsStringLiteral } from "nuqs/server";
import { sharedFilters } from "@/components/filters/filter-params";
import type { PaymentStatus } from "@/lib/db/models";

export const PAYMENT_STATUSES = [
  "captured",
  "partially_refunded",
  "refunded",
  "voided",
  "pending",
  "failed",
] as const satisfies PaymentStatus[];

/** Named as in `paymentFilterSchema`, so that charts and exports can use the same address. */
export const paymentFilters = {
  ...sharedFilters,
  status: parseAsStringLiteral(PAYMENT_STATUSES),
  sort: parseAsStringLiteral(["paidAt", "amount"]).withDefault("paidAt"),
};

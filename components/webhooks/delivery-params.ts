import { parseAsString, parseAsStringLiteral } from "nuqs/server";
import type { DeliveryStatus } from "@/lib/db/models";

export const DELIVERY_STATUSES = [
  "pending",
  "delivered",
  "failed",
  "skipped",
] as const satisfies DeliveryStatus[];

export const deliveryFilters = {
  endpoint: parseAsString,
  status: parseAsStringLiteral(DELIVERY_STATUSES),
  cursor: parseAsString,
};

/** The delivery whose panel is open. */
export const openDelivery = { delivery: parseAsString };

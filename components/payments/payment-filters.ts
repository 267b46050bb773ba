import { createParser, parseAsBoolean, parseAsString, parseAsStringLiteral } from "nuqs/server";
import type { PaymentStatus } from "@/lib/db/models";

export const PAYMENT_STATUSES = [
  "captured",
  "partially_refunded",
  "refunded",
  "voided",
  "pending",
  "failed",
] as const satisfies PaymentStatus[];

const parseAsDate = createParser({
  parse: (text) => (/^\d{4}-\d{2}-\d{2}$/.test(text) ? text : null),
  serialize: (date: string) => date,
});

/** The address parameters that the lists of payments and refunds share. */
export const sharedFilters = {
  q: parseAsString,
  partnerId: parseAsString,
  providerAccountId: parseAsString,
  currency: parseAsString,
  sandbox: parseAsBoolean,
  from: parseAsDate,
  to: parseAsDate,
  direction: parseAsStringLiteral(["asc", "desc"]).withDefault("desc"),
  cursor: parseAsString,
};

/** Named as in `paymentFilterSchema`, so that charts and exports can use the same address. */
export const paymentFilters = {
  ...sharedFilters,
  status: parseAsStringLiteral(PAYMENT_STATUSES),
  sort: parseAsStringLiteral(["paidAt", "amount"]).withDefault("paidAt"),
};

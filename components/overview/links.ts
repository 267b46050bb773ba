import type { Report } from "./report-filters";

type Scope = Pick<Report, "from" | "to" | "currency">;
type Filters = Record<string, string>;

/** A list with the report's dates and currency. */
export function listHref(list: "payments" | "refunds", scope: Scope, filters: Filters = {}): string {
  const { from, to, currency } = scope;
  return `/${list}?${new URLSearchParams({ ...filters, from, to, currency }).toString()}`;
}

/** The very refunds that a refunded figure adds up. */
export function refundedHref(scope: Scope, filters: Filters = {}): string {
  return listHref("refunds", scope, { ...filters, status: "succeeded", dateOf: "settledAt" });
}

/** What a row of a ledger can be. An authorisation is a sale that is not paid yet; "other" is a fee, payout or such. */
export const ROW_TYPES = [
  "sale",
  "authorization",
  "capture",
  "refund",
  "cancel",
  "chargeback",
  "other",
] as const;

/** "voided" was paid and went back whole. Of "cancelled" a file does not say whether it was ever paid. */
export const ROW_STATUSES = [
  "paid",
  "pending",
  "failed",
  "cancelled",
  "partially_refunded",
  "refunded",
  "voided",
  "charged_back",
] as const;

export type RowType = (typeof ROW_TYPES)[number];
export type RowStatus = (typeof ROW_STATUSES)[number];

export function returnsMoney(type: RowType | undefined): type is "refund" | "cancel" | "chargeback" {
  return type === "refund" || type === "cancel" || type === "chargeback";
}

export const NOT_PAID: readonly (RowStatus | undefined)[] = ["pending", "failed", "cancelled"];

import type { ConnectorName } from "@/lib/db/models";

export type MissingId = "payment" | "item";

/** The finest thing of which each connector needs the provider's own id. */
const NEEDED_ID: Record<ConnectorName, MissingId | null> = {
  manual: null,
  sandbox: null,
  paytalya: "payment",
  payporter: "payment",
  paynet: "payment",
  netahsilat: "payment",
  iyzico: "item",
};

interface Line {
  providerReference?: string | null;
  isShipping?: boolean;
  listedAmount?: bigint;
}

/** Shipping and discounts are lines of ours. The provider's basket has no item for them. */
export function isInBasket({ isShipping, listedAmount = 0n }: Line): boolean {
  return !isShipping && listedAmount >= 0n;
}

/**
 * Whose id the connector lacks to refund these items of a payment, or null if it has all that it needs. Give the
 * payment's shipping and discount lines with them, or they count as further items.
 */
export function missingProviderId(
  connector: ConnectorName,
  payment: { providerReference?: string | null; itemCount: number },
  lines: readonly Line[],
): MissingId | null {
  const needed = NEEDED_ID[connector];
  if (needed && !payment.providerReference) return "payment";
  const items = lines.filter(isInBasket);
  const goesByItem = needed === "item" && payment.itemCount - (lines.length - items.length) > 1;
  return goesByItem && items.some((item) => !item.providerReference && item.listedAmount !== 0n)
    ? "item"
    : null;
}

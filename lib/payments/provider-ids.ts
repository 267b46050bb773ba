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

/** Whose id the connector lacks to refund these items of a payment, or null if it has all that it needs. */
export function missingProviderId(
  connector: ConnectorName,
  payment: { providerReference?: string | null; itemCount: number },
  items: readonly { providerReference?: string | null }[],
): MissingId | null {
  const needed = NEEDED_ID[connector];
  if (needed && !payment.providerReference) return "payment";
  const goesByItem = needed === "item" && payment.itemCount > 1;
  return goesByItem && items.some((item) => !item.providerReference) ? "item" : null;
}

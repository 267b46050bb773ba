import type { Connector } from "@/lib/core/sending/connector";
import type { Desk } from "@/lib/platform/context/desk";

export const CALLBACKS_PATH = "/api/callbacks";

/** The URL that an admin enters in the provider's panel. Null when there is nothing to enter. */
export function callbackUrlOf({ settings }: Desk, connector: Connector, accountId: string): string | null {
  if (connector.callbacks?.url !== "per_account") return null;
  return `${settings.PUBLIC_URL ?? ""}${CALLBACKS_PATH}/${accountId}`;
}

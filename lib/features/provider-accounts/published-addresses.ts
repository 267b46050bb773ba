import type { ConnectorName } from "@/lib/db/models";

export type Mode = "live" | "test";

/** `shared` serves both modes, and the key's prefix tells which. */
export type PublishedAddresses = Partial<Record<Mode | "shared", string>>;

/** From the providers' own documents. PayPorter publishes no address. */
export const PUBLISHED_ADDRESSES: Partial<Record<ConnectorName, PublishedAddresses>> = {
  iyzico: { live: "https://api.iyzipay.com", test: "https://sandbox-api.iyzipay.com" },
  paynet: { live: "https://api.paynet.com.tr", test: "https://pts-api.paynet.com.tr" },
  netahsilat: { live: "https://api.finrota.com", test: "https://pgw.netahsilatdemo.com" },
  paytalya: { shared: "https://gateway.paytalya.com" },
};

/** Out of reach unless the operator has allowed it in OUTBOUND_ALLOWED_RANGES. */
const THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function hostOf(address = ""): string {
  return URL.canParse(address) ? new URL(address).hostname.replace(/\.+$/, "") : "";
}

export function kindOfAddress(address?: string): Mode | "shared" | "this_machine" | "unknown" | "none" {
  const host = hostOf(address);
  if (host === "") return "none";
  if (THIS_MACHINE.test(host)) return "this_machine";
  const isPublishedAs = (kind: keyof PublishedAddresses): boolean =>
    Object.values(PUBLISHED_ADDRESSES).some((addresses) => hostOf(addresses[kind]) === host);
  return (["live", "test", "shared"] as const).find(isPublishedAs) ?? "unknown";
}

/** Null where only the admin can tell. An unknown address may lead to real money, so it is live. */
export function modeOf({ baseUrl, apiKey }: Partial<Record<string, string | null>>): Mode | null {
  const kind = kindOfAddress(baseUrl?.trim());
  if (kind === "none" || kind === "this_machine") return null;
  if (kind === "shared") return apiKey?.trim().startsWith("ptk_test_") ? "test" : "live";
  return kind === "test" ? "test" : "live";
}

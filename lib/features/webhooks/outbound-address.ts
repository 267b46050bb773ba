import { isIP } from "node:net";
import { addressMatcher } from "@/lib/base/text/address-ranges";

/** IANA's special-purpose ranges: private, loopback, link-local, shared, for examples, multicast and reserved. */
const isSpecialIpv4 = addressMatcher([
  ...["0.0.0.0/8", "10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "169.254.0.0/16", "172.16.0.0/12"],
  ...["192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "192.168.0.0/16", "198.18.0.0/15"],
  ...["198.51.100.0/24", "203.0.113.0/24", "224.0.0.0/3"],
]);

/** All else in IPv6 is local, multicast, unassigned, or an IPv4 address in another dress. */
const isGlobalIpv6 = addressMatcher(["2000::/3"]);
/** Tunnels to IPv4 (Teredo, 6to4), protocol assignments and examples. */
const isSpecialIpv6 = addressMatcher(["2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20"]);

function isPublic(address: string): boolean {
  if (isIP(address) === 4) return !isSpecialIpv4(address);
  return isGlobalIpv6(address) && !isSpecialIpv6(address);
}

/** Whether we may connect to an address that a partner's URL leads to. */
export function isAllowedAddress(address: string, allowedRanges: readonly string[]): boolean {
  return isPublic(address) || addressMatcher(allowedRanges)(address);
}

/** A URL's host when it is an address that is not allowed. A name is judged when it is resolved. */
export function blockedAddressOf(url: URL, allowedRanges: readonly string[]): string | null {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return isIP(host) !== 0 && !isAllowedAddress(host, allowedRanges) ? host : null;
}

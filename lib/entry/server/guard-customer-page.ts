import type { IncomingMessage, ServerResponse } from "node:http";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { sha256 } from "@/lib/base/text/hash";
import { VIEWS_PER_MINUTE } from "@/lib/features/customers/limits";
import { chooseLocale } from "@/lib/features/i18n/locale";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { takeAllowance } from "@/lib/features/request-log/rate-limit";
import type { Desk } from "@/lib/platform/context/desk";
import { isCustomerPage } from "@/lib/platform/http/customer-page-path";
import { CLIENT_ADDRESS_HEADER } from "@/lib/platform/http/request-headers";

function isWithinLimits(desk: Desk, address: string): boolean {
  // Addresses share 4,096 allowances, so that callers cannot fill the memory with new ones.
  const slot = sha256(address).slice(0, 3);
  return (
    takeAllowance(desk, `customer's page ${slot}`, VIEWS_PER_MINUTE.perAddress, MINUTE_MS) &&
    takeAllowance(desk, "customer's page", VIEWS_PER_MINUTE.inAll, MINUTE_MS)
  );
}

/** Keeps a customer's link out of caches, search engines and referrers. Returns false when it has answered 429. */
export function guardCustomerPage(
  desk: Desk,
  { url, headers }: IncomingMessage,
  response: ServerResponse,
): boolean {
  if (!isCustomerPage(url)) return true;
  response.setHeader("cache-control", "private, no-store");
  response.setHeader("x-robots-tag", "noindex, nofollow, noarchive");
  response.setHeader("referrer-policy", "no-referrer");
  if (isWithinLimits(desk, String(headers[CLIENT_ADDRESS_HEADER]))) return true;
  const locale = chooseLocale(undefined, headers["accept-language"] ?? null);
  response.writeHead(429, { "content-type": "text/plain; charset=utf-8", "retry-after": "60" });
  response.end(MESSAGES[locale].customers.page.tooOften);
  return false;
}

import { SECOND_MS } from "@/lib/base/calendar/clock";
import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import { perDesk } from "./per-desk";

/** Its keys come from stored rows, never from a caller, which bounds its size. */
const bucketsOf = perDesk("allowances", () => new Map<string, { left: number; at: number }>());

/** Takes one from an allowance that holds at most `limit` and refills evenly over `periodMs`. */
export function takeAllowance(desk: Desk, key: string, limit: number, periodMs: number): boolean {
  const buckets = bucketsOf(desk);
  const at = desk.clock.now().getTime();
  const before = buckets.get(key) ?? { left: limit, at };
  const left = Math.min(limit, before.left + (Math.max(at - before.at, 0) * limit) / periodMs);
  buckets.set(key, { left: left >= 1 ? left - 1 : left, at });
  return left >= 1;
}

/** Counts a request against its credential. Each server counts alone, so that counting costs no write. */
export function requireWithinRateLimit(desk: Desk, credentialId: string): void {
  const limit = desk.settings.API_RATE_LIMIT;
  if (limit === 0 || takeAllowance(desk, credentialId, limit, SECOND_MS)) return;
  const message = `This credential may make ${limit} requests a second. Nothing was done: repeat it in a second.`;
  throw new AppError("rate_limited", message, { limit, retryAfterSeconds: 1 });
}

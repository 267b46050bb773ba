import { dateIn, dateRange } from "@/lib/base/calendar/business-day";
import type { Reader, Tx } from "@/lib/db/database";
import { sumRefundsMadeWithin } from "@/lib/db/index-friendly";
import type { Installation, Payment } from "@/lib/db/models";
import type { Actor } from "@/lib/platform/permissions/actor";
import { findLimit, limitsOf } from "./limits";
import { COUNTED_STATUSES } from "./refund-states";

export interface DailyLimitRequest {
  requester: Actor;
  payment: Payment;
  now: Date;
  /** Given by a write, so that one requester's refunds of different payments take turns. It comes after the payment's. */
  lock?: Tx["lock"];
  /** For a caller that plans several refunds and makes none: each one that fits is counted in it. */
  dailyUse?: Map<string, bigint>;
}

/**
 * The requester's daily limit, if this amount would take them past it. What counts is what they asked for today that
 * needed no approval, unless it was withdrawn or has failed. Test money is counted apart from real money.
 */
export async function findPassedDailyLimit(
  reader: Reader,
  { requester, payment: { currency, sandbox }, now, lock, dailyUse }: DailyLimitRequest,
  { amount, installation }: { amount: bigint; installation: Installation },
): Promise<bigint | null> {
  if (requester.type === "system") return null;
  const kind = requester.type === "user" ? "person" : "partner";
  const limit = findLimit(limitsOf(installation), { kind, holderId: requester.id, currency });
  if (limit === null) return null;
  await lock?.({ name: `daily limit of ${requester.id}` });

  const today = dateIn(now, installation.timeZone);
  const key = `${currency} ${sandbox}`;
  const used =
    dailyUse?.get(key) ??
    (await sumRefundsMadeWithin(reader, dateRange({ from: today, to: today }, installation.timeZone), {
      ...(kind === "person"
        ? { requestedById: requester.id, source: { in: ["dashboard", "bulk"] } }
        : { partnerId: requester.id, source: "api" }),
      currency,
      sandbox,
      approvalsRequired: 0,
      status: { in: COUNTED_STATUSES },
    }));
  const fits = used + amount <= limit;
  dailyUse?.set(key, fits ? used + amount : used);
  return fits ? null : limit;
}

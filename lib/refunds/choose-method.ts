import { dayEndAfter } from "@/lib/calendar/business-day";
import { addMs, DAY_MS } from "@/lib/calendar/clock";
import type { Payment, ProviderAccount, Refund, RefundMethod } from "@/lib/db/models";

export interface Timing {
  method: RefundMethod;
  /** Set for a part on the day of sale, which the bank takes only after that day has ended. */
  heldUntil: Date | null;
  /** Set for a void: from then on it would be a credit. */
  voidUntil: Date | null;
}

interface Circumstances {
  amount: bigint;
  payment: Pick<Payment, "amount" | "paidAt">;
  account: Pick<ProviderAccount, "timeZone" | "dayEndTime" | "sameDayPartial">;
  now: Date;
}

/** How a refund would go to the bank now. */
export function chooseMethod({ amount, payment, account, now }: Circumstances): Timing {
  // No business day lasts two days, and most refunds come later than that: they need no time zone sums.
  const dayEnd = now < addMs(payment.paidAt, 2 * DAY_MS) ? dayEndAfter(payment.paidAt, account) : now;
  if (now >= dayEnd) return { method: "credit", heldUntil: null, voidUntil: null };
  if (amount === payment.amount) return { method: "void", heldUntil: null, voidUntil: dayEnd };
  return { method: "credit", heldUntil: account.sameDayPartial ? null : dayEnd, voidUntil: null };
}

/** What a refund that becomes scheduled waits for. */
export function scheduleOf(
  { method, heldUntil }: Timing,
  now: Date,
): Pick<Refund, "method" | "waitingFor" | "nextActionAt"> {
  return { method, waitingFor: heldUntil ? "day_end" : "turn", nextActionAt: heldUntil ?? now };
}

import { dayEndAfter } from "@/lib/base/calendar/business-day";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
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
  account: Pick<ProviderAccount, "connector" | "timeZone" | "dayEndTime" | "sameDayPartial">;
  now: Date;
  /** A transfer undoes no sale, and waits for no day-end. */
  insteadOfCard?: boolean;
}

/** Paynet's "same day", on which it cancels all of a sale whatever the amount, may be the calendar's. */
export const PAYNET_CALENDAR = { timeZone: "Europe/Istanbul", dayEndTime: "00:00" };

/** From when a credit can be sent for a sale whose business day ends at `dayEnd`. Null for at once. */
function firstCreditAt({ payment, account }: Circumstances, dayEnd: Date): Date | null {
  if (account.connector !== "paynet") return account.sameDayPartial ? null : dayEnd;
  const midnight = dayEndAfter(payment.paidAt, PAYNET_CALENDAR);
  return midnight > dayEnd ? midnight : dayEnd;
}

/** How a refund would go to the bank now. */
export function chooseMethod(circumstances: Circumstances): Timing {
  const { amount, payment, account, now, insteadOfCard } = circumstances;
  // No business day lasts two days, and most refunds come later than that: they need no time zone sums.
  if (insteadOfCard || now >= addMs(payment.paidAt, 2 * DAY_MS))
    return { method: "credit", heldUntil: null, voidUntil: null };
  const dayEnd = dayEndAfter(payment.paidAt, account);
  if (now < dayEnd && amount === payment.amount)
    return { method: "void", heldUntil: null, voidUntil: dayEnd };
  const from = firstCreditAt(circumstances, dayEnd);
  return { method: "credit", heldUntil: from && now < from ? from : null, voidUntil: null };
}

/** What a refund that becomes scheduled waits for. */
export function scheduleOf(
  { method, heldUntil }: Timing,
  now: Date,
): Pick<Refund, "method" | "waitingFor" | "nextActionAt"> {
  return { method, waitingFor: heldUntil ? "day_end" : "turn", nextActionAt: heldUntil ?? now };
}

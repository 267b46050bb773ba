import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import type { Refund } from "@/lib/db/models";

type Released = Pick<Refund, "approvedAt" | "createdAt">;

export interface Today {
  now: Date;
  timeZone: string;
}

/** Why a refund cannot have been paid on a date (YYYY-MM-DD), if so. */
export function paidOnProblem(refund: Released, date: string, { now, timeZone }: Today): string | null {
  if (date > dateIn(now, timeZone)) return "The date of payment must not be in the future";
  const isEarly = date < dateIn(refund.approvedAt ?? refund.createdAt, timeZone);
  return isEarly ? "The date of payment must not be before the approval" : null;
}

/** The moment that stands for a possible date of payment: on that date, and between the approval and now. */
export function paidAtOf({ approvedAt, createdAt }: Released, date: string, { now, timeZone }: Today): Date {
  if (date === dateIn(now, timeZone)) return now;
  return new Date(Math.max(startOfDate(date, timeZone).getTime(), (approvedAt ?? createdAt).getTime()));
}

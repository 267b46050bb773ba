import { DAY_MS } from "@/lib/base/calendar/clock";
import { invalidField } from "@/lib/base/errors/app-error";

export const PERIODS = ["7d", "30d", "90d", "12m"] as const;
export type PeriodName = (typeof PERIODS)[number];

/** Calendar dates, both included. */
export interface Period {
  from: string;
  to: string;
}

const MAX_DAYS = 731;
const MAX_DAILY_STEPS = 92;

function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

function startOfMonth(date: string, monthsLater: number): string {
  const time = new Date(date);
  return new Date(Date.UTC(time.getUTCFullYear(), time.getUTCMonth() + monthsLater))
    .toISOString()
    .slice(0, 10);
}

function daysIn({ from, to }: Period): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
}

/** Given dates win. Without them the period ends today and is as long as its name says. */
export function resolvePeriod(
  choice: { period: PeriodName; from?: string | null; to?: string | null },
  today: string,
): Period {
  const to = choice.to ?? today;
  const from =
    choice.from ??
    (choice.period === "12m" ? startOfMonth(to, -11) : addDays(to, 1 - parseInt(choice.period)));
  if (from > to) throw invalidField("from", "The period must not end before it starts");
  if (daysIn({ from, to }) > MAX_DAYS) throw invalidField("from", "The period can be two years at most");
  return { from, to };
}

/** As many days, ending on the day before. */
export function periodBefore(period: Period): Period {
  return { from: addDays(period.from, -daysIn(period)), to: addDays(period.from, -1) };
}

/** The days of a short period, or the months of a long one. */
export function stepsOf(period: Period): { step: "day" | "month"; steps: Period[] } {
  const step = daysIn(period) <= MAX_DAILY_STEPS ? "day" : "month";
  const steps: Period[] = [];
  for (let from = period.from; from <= period.to;) {
    const next = step === "day" ? addDays(from, 1) : startOfMonth(from, 1);
    steps.push({ from, to: next > period.to ? period.to : addDays(next, -1) });
    from = next;
  }
  return { step, steps };
}

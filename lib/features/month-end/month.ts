import { z } from "zod";
import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { currencySchema } from "@/lib/base/money/schemas";
import type { Reader } from "@/lib/db/database";
import { inBothModes } from "@/lib/db/reader-in-mode";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";

const FIRST_MONTH = "2000-01";

export const monthSchema = z.string().regex(/^2\d{3}-(0[1-9]|1[0-2])$/, "Must be a month, such as 2026-05");

/** What is left out is last month, and the currency with the most payments. */
export const monthChoiceSchema = z.object({
  month: monthSchema.nullish(),
  currency: currencySchema.nullish(),
});

export type MonthChoice = z.output<typeof monthChoiceSchema> & { sandbox: boolean };

/** One month of one currency and mode. It lasts from `start` until just before `end`. */
export interface Month {
  month: string;
  currency: string;
  sandbox: boolean;
  start: Date;
  end: Date;
}

export function addMonths(month: string, months: number): string {
  const first = new Date(`${month}-01`);
  first.setUTCMonth(first.getUTCMonth() + months);
  return first.toISOString().slice(0, 7);
}

/** The mode's currencies, the one with the most payments first. */
export async function readCurrenciesOf(reader: Reader, sandbox: boolean): Promise<string[]> {
  const books = await reader.dailyTotal.groupBy({
    by: ["currency"],
    where: { measure: "paid", sandbox },
    _sum: { count: true },
    orderBy: { currency: "asc" },
  });
  return books.sort((a, b) => (b._sum.count ?? 0) - (a._sum.count ?? 0)).map(({ currency }) => currency);
}

/** From this month back to that of the first refund. */
export async function readMonthNames({ db, clock }: Desk): Promise<[string, ...string[]]> {
  const { timeZone } = await readInstallation(db.read);
  const { refund } = inBothModes(db.read);
  const requested = await refund.findFirst({ orderBy: { createdAt: "asc" }, select: { createdAt: true } });
  const settled = await refund.findFirst({
    where: { settledAt: { gte: new Date(FIRST_MONTH) } },
    orderBy: { settledAt: "asc" },
    select: { settledAt: true },
  });
  const monthOf = (time?: Date | null): string => dateIn(time ?? clock.now(), timeZone).slice(0, 7);
  const [first = FIRST_MONTH] = [monthOf(requested?.createdAt), monthOf(settled?.settledAt)].sort();
  const months: [string, ...string[]] = [monthOf()];
  for (let month = addMonths(months[0], -1); month >= first; month = addMonths(month, -1)) months.push(month);
  return months;
}

/** The month's first and last date. */
export function datesOf(month: string): { from: string; to: string } {
  const last = new Date(Date.parse(`${addMonths(month, 1)}-01`) - DAY_MS);
  return { from: `${month}-01`, to: last.toISOString().slice(0, 10) };
}

export async function resolveMonth(desk: Desk, choice: MonthChoice): Promise<Month> {
  const { sandbox } = choice;
  const { timeZone } = await readInstallation(desk.db.read);
  const [current, last] = choice.month ? [choice.month] : await readMonthNames(desk);
  const month = last ?? current;
  const currency = choice.currency ?? (await readCurrenciesOf(desk.db.read, sandbox))[0] ?? "TRY";
  const startOf = (name: string): Date => startOfDate(`${name}-01`, timeZone);
  return { month, currency, sandbox, start: startOf(month), end: startOf(addMonths(month, 1)) };
}

export function isWithin({ start, end }: Month, time: Date): boolean {
  return time >= start && time < end;
}

import { z } from "zod";
import { dateIn, dateRange } from "@/lib/base/calendar/business-day";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { currencySchema } from "@/lib/base/money/schemas";
import { sum } from "@/lib/base/money/spread";
import type { Reader } from "@/lib/db/database";
import type { Measure } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { WAIT_BANDS } from "./daily-total";
import { type Period, periodBefore, PERIODS, resolvePeriod, stepsOf } from "./period";
import { type Losses, readLosses } from "./read-losses";
import { isRecounting } from "./recount-totals";

export const reportFilterSchema = z.strictObject({
  period: z.enum(PERIODS).default("30d"),
  from: dateSchema.nullish(),
  to: dateSchema.nullish(),
  /** Without these: live data if there is any, in the currency with the most payments. */
  sandbox: z.boolean().nullish(),
  currency: currencySchema.nullish(),
});

/** Figures are never added up across books. */
export interface Book {
  sandbox: boolean;
  currency: string;
}

/** `amount` is minor units in decimal digits: a sum can be too large for a JSON number. */
export interface Figure {
  count: number;
  amount: string;
}

export interface Summary {
  paid: Figure;
  refunded: Figure;
  /** Refunded over paid, in hundredths of a per cent. Null when nothing was paid. */
  rateBasisPoints: number | null;
}

export interface Report extends Summary, Period, Book {
  books: Book[];
  recounting: boolean;
  previous: Summary;
  step: "day" | "month";
  steps: (Summary & Period)[];
  reasons: (Figure & { reason: string })[];
  accounts: (Summary & { id: string; name: string })[];
  losses: Losses;
  approvals: {
    count: number;
    meanSeconds: number | null;
    bands: { band: (typeof WAIT_BANDS)[number]["band"]; count: number }[];
  };
}

interface Group {
  key: string;
  count: number;
  sum: bigint;
}

async function readGroups(
  reader: Reader,
  { sandbox, currency, from, to }: Book & Period,
  measure: Measure,
  by: "date" | "providerAccountId" | "category",
): Promise<Group[]> {
  const rows = await reader.dailyTotal.groupBy({
    by: [by],
    where: { measure, sandbox, currency, date: { gte: from, lte: to } },
    _sum: { count: true, sum: true },
  });
  return rows
    .map((row) => ({ key: row[by], count: row._sum.count ?? 0, sum: row._sum.sum ?? 0n }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => Number(b.sum - a.sum) || a.key.localeCompare(b.key));
}

function figureOf(groups: readonly Group[]): Figure {
  return {
    count: groups.reduce((count, group) => count + group.count, 0),
    amount: String(sum(groups.map((group) => group.sum))),
  };
}

type Sides = Record<"paid" | "refunded", Group[]>;

async function readSides(
  reader: Reader,
  scope: Book & Period,
  by: "date" | "providerAccountId",
): Promise<Sides> {
  return {
    paid: await readGroups(reader, scope, "paid", by),
    refunded: await readGroups(reader, scope, "refunded", by),
  };
}

function summarize(sides: Sides, includes: (key: string) => boolean = () => true): Summary {
  const paid = figureOf(sides.paid.filter(({ key }) => includes(key)));
  const refunded = figureOf(sides.refunded.filter(({ key }) => includes(key)));
  const whole = BigInt(paid.amount);
  const rateBasisPoints =
    whole > 0n ? Number((BigInt(refunded.amount) * 10_000n + whole / 2n) / whole) : null;
  return { paid, refunded, rateBasisPoints };
}

/** The one to open on comes first. In a demo, most of the sample data is in the sandbox. */
async function readBooks({ db, kind }: Desk): Promise<Book[]> {
  const rank = ({ sandbox }: Book): number => Number(sandbox !== (kind === "demo"));
  const rows = await db.read.dailyTotal.groupBy({
    by: ["sandbox", "currency"],
    where: { measure: "paid" },
    _sum: { count: true },
  });
  // A book whose payments were all retired keeps its rows, at zero.
  return rows
    .filter(({ _sum }) => (_sum.count ?? 0) > 0)
    .sort((a, b) => rank(a) - rank(b) || (b._sum.count ?? 0) - (a._sum.count ?? 0))
    .map(({ sandbox, currency }) => ({ sandbox, currency }));
}

async function readAccounts(reader: Reader, scope: Book & Period): Promise<Report["accounts"]> {
  const sides = await readSides(reader, scope, "providerAccountId");
  const accounts = await reader.providerAccount.findMany({ select: { id: true, name: true } });
  return [...new Set([...sides.refunded, ...sides.paid].map(({ key }) => key))].map((id) => ({
    id,
    name: accounts.find((account) => account.id === id)?.name ?? id,
    ...summarize(sides, (key) => key === id),
  }));
}

async function readApprovals(reader: Reader, scope: Book & Period): Promise<Report["approvals"]> {
  const groups = await readGroups(reader, scope, "approved", "category");
  const { count, amount: seconds } = figureOf(groups);
  return {
    count,
    meanSeconds: count > 0 ? Math.round(Number(seconds) / count) : null,
    bands: WAIT_BANDS.map(({ band }) => ({
      band,
      count: groups.find(({ key }) => key === band)?.count ?? 0,
    })),
  };
}

/** The overview's figures for one book and period, from the daily totals. Null until a payment has been paid. */
export async function readReport(
  desk: Desk,
  { actor, filter }: { actor: UserActor; filter: z.output<typeof reportFilterSchema> },
): Promise<Report | null> {
  requirePermission(actor, "read");
  const { read } = desk.db;
  const { timeZone } = await readInstallation(read);
  const period = resolvePeriod(filter, dateIn(desk.clock.now(), timeZone));
  const books = await readBooks(desk);
  const usual = books.find(({ sandbox }) => sandbox === filter.sandbox) ?? books[0];
  if (!usual) return null;
  const book = { sandbox: filter.sandbox ?? usual.sandbox, currency: filter.currency ?? usual.currency };
  const scope = { ...book, ...period };

  const byDate = await readSides(read, scope, "date");
  const reasons = await readGroups(read, scope, "refunded", "category");
  const { step, steps } = stepsOf(period);
  return {
    ...scope,
    ...summarize(byDate),
    books,
    recounting: await isRecounting(desk),
    previous: summarize(await readSides(read, { ...book, ...periodBefore(period) }, "date")),
    step,
    steps: steps.map(({ from, to }) => ({
      from,
      to,
      ...summarize(byDate, (date) => date >= from && date <= to),
    })),
    reasons: reasons.map((group) => ({ reason: group.key, ...figureOf([group]) })),
    accounts: await readAccounts(read, scope),
    losses: await readLosses(read, { ...book, span: dateRange(period, timeZone) }),
    approvals: await readApprovals(read, scope),
  };
}

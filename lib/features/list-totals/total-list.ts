import { paceAt } from "@/lib/base/spreadsheets/pace";
import type { Measure } from "@/lib/db/models";
import { type CurrencyTotal, totalInSlices } from "@/lib/db/total-in-slices";
import { type PaymentFilter, planPaymentList } from "@/lib/features/payment-views/list-payments";
import { planRefundList, type RefundFilter } from "@/lib/features/refund-views/list-refunds";
import { isRecounting } from "@/lib/features/reports/recount-totals";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";

/** The part of a busy process's time that adding up takes. */
const TOTALS_SHARE = 1 / 4;

/** The amount is in digits, because a sum can be too large for a JSON number. */
export type ListTotal = Omit<CurrencyTotal, "amount"> & { amount: string };

type Filter = PaymentFilter | RefundFilter;

/** What the daily totals can be asked, and what does not narrow a list. A filter that is added later is neither. */
const IN_DAILY_TOTALS = [
  ...["providerAccountId", "currency", "sandbox", "from", "to"],
  ...["sort", "direction", "cursor", "limit", "dateOf"],
];

async function fitsDailyTotals(desk: Desk, filter: Partial<Filter>): Promise<boolean> {
  const fits = Object.entries(filter).every(([name, value]) => !value || IN_DAILY_TOTALS.includes(name));
  return fits && !(await isRecounting(desk));
}

async function readDailyTotals({ db }: Desk, measure: Measure, filter: Filter): Promise<CurrencyTotal[]> {
  const groups = await db.read.dailyTotal.groupBy({
    by: ["currency"],
    where: {
      measure,
      sandbox: filter.sandbox ?? undefined,
      currency: filter.currency ?? undefined,
      providerAccountId: filter.providerAccountId ?? undefined,
      date: { gte: filter.from ?? undefined, lte: filter.to ?? undefined },
    },
    _sum: { count: true, sum: true },
  });
  return groups.map(({ currency, _sum }) => ({ currency, count: _sum.count ?? 0, amount: _sum.sum ?? 0n }));
}

/** One total for each currency, the one with the most rows first. */
async function addUp(
  known: readonly CurrencyTotal[],
  ...lists: AsyncIterable<CurrencyTotal[]>[]
): Promise<ListTotal[]> {
  const parts = [...known];
  const pace = paceAt(TOTALS_SHARE);
  for (const slices of lists) {
    for await (const slice of slices) {
      parts.push(...slice);
      await pace();
    }
  }
  const totals = new Map<string, CurrencyTotal>();
  for (const { currency, count, amount } of parts) {
    const before = totals.get(currency) ?? { count: 0, amount: 0n };
    totals.set(currency, { currency, count: before.count + count, amount: before.amount + amount });
  }
  return [...totals.values()]
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || a.currency.localeCompare(b.currency))
    .map((total) => ({ ...total, amount: String(total.amount) }));
}

const markOf = ({ sandbox }: Filter): object => ({ sandbox: sandbox ?? undefined });

/** The count and the sum of all payments that a filter matches, paid or not. */
export async function totalPaymentList(
  desk: Desk,
  request: { actor: UserActor; filter: PaymentFilter },
): Promise<ListTotal[]> {
  const { filter } = request;
  const { filters, span, conditions, isFew } = await planPaymentList(desk, request);
  const list = { table: "Payment", range: span, conditions: [...conditions, markOf(filter)], isFew } as const;
  if (!(await fitsDailyTotals(desk, filter)))
    return addUp([], totalInSlices(desk.db.read, { ...list, filters }));
  const unpaid = { field: "status", values: ["pending", "failed"] };
  return addUp(
    await readDailyTotals(desk, "paid", filter),
    totalInSlices(desk.db.read, { ...list, filters: [unpaid, ...filters] }),
  );
}

/** The count and the sum of all refunds that a filter matches, in whatever status. */
export async function totalRefundList(
  desk: Desk,
  { actor, filter }: { actor: UserActor; filter: RefundFilter },
): Promise<ListTotal[]> {
  const { parts, numbers, conditions, isFew } = await planRefundList(desk, {
    actor,
    filter: { ...filter, sort: "number" },
  });
  const isByDatePaid =
    filter.status === "succeeded" && (filter.dateOf === "settledAt" || !(filter.from ?? filter.to));
  if (isByDatePaid && (await fitsDailyTotals(desk, { ...filter, status: null })))
    return addUp(await readDailyTotals(desk, "refunded", filter));
  const list = {
    table: "Refund",
    range: numbers,
    conditions: [...conditions, markOf(filter)],
    isFew,
  } as const;
  return addUp([], ...parts.map((filters) => totalInSlices(desk.db.read, { ...list, filters })));
}

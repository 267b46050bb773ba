import type { Reader } from "./database";
import { type IndexedFilter, offIndex, onIndex } from "./indexed-filter";
import { inBothModes } from "./reader-in-mode";

/** One statement adds up so many rows in a few milliseconds. */
const ROWS_PER_SLICE = 5000;

export interface CurrencyTotal {
  currency: string;
  count: number;
  amount: bigint;
}

interface TotalledList {
  table: "Payment" | "Refund";
  /** The first that lists values is read by its index. */
  filters: readonly IndexedFilter[];
  /** Where the list lies in the order of its table: a span of `paidAt`, or of refunds' numbers. */
  range: { gte?: Date | number; lt?: Date | number; lte?: Date | number };
  conditions: readonly object[];
  /** The conditions find a few rows by indexes of their own. */
  isFew: boolean;
}

/** Every column that a list is filtered by leads an index that goes on with this one. */
const ORDER = { Payment: "paidAt", Refund: "number" } as const;

/** For a range that is open at an end, SQLite may prefer another index, and read all of it. */
const WIDEST = {
  Payment: { gte: new Date(Date.UTC(1000, 0)), lt: new Date(Date.UTC(9999, 0)) },
  Refund: { gte: 0, lt: 2 ** 31 - 1 },
};

async function sumWhere(
  reader: Reader,
  table: TotalledList["table"],
  AND: object[],
): Promise<CurrencyTotal[]> {
  const query = { where: { AND }, _count: true, _sum: { amount: true } } as const;
  // Grouped by currency alone, SQLite would read that column's whole index to save a sort.
  const groups =
    table === "Payment"
      ? await reader.payment.groupBy({ by: ["sandbox", "currency"], ...query })
      : await reader.refund.groupBy({ by: ["sandbox", "currency"], ...query });
  return groups.map(({ currency, _count, _sum }) => ({ currency, count: _count, amount: _sum.amount ?? 0n }));
}

/** The last value of a slice, from the index alone. Undefined for the last slice. */
async function endOfSlice(
  reader: Reader,
  table: TotalledList["table"],
  AND: object[],
): Promise<Date | number | undefined> {
  const { payment, refund } = inBothModes(reader);
  const query = { where: { AND }, skip: ROWS_PER_SLICE - 1 };
  return table === "Payment"
    ? (await payment.findFirst({ ...query, orderBy: { paidAt: "asc" }, select: { paidAt: true } }))?.paidAt
    : (await refund.findFirst({ ...query, orderBy: { number: "asc" }, select: { number: true } }))?.number;
}

/** Adds a list up along one index. No statement reads more than a slice of it, however few of its rows match. */
export async function* totalInSlices(
  reader: Reader,
  { table, filters, range, conditions, isFew }: TotalledList,
): AsyncGenerator<CurrencyTotal[], void> {
  if (isFew) {
    yield await sumWhere(reader, table, [...filters.map(offIndex), ...conditions]);
    return;
  }
  const order = ORDER[table];
  const leading = filters.find((filter) => "values" in filter);
  const others = [...filters.filter((filter) => filter !== leading).map(offIndex), ...conditions];
  for (const lead of leading?.values.map((value) => onIndex({ ...leading, values: [value] })) ?? [{}]) {
    // One bound on each side: of two, SQLite may seek by the wider.
    let start: object = { gte: range.gte ?? WIDEST[table].gte };
    const last = range.lte === undefined ? { lt: range.lt ?? WIDEST[table].lt } : { lte: range.lte };
    for (;;) {
      const end = await endOfSlice(reader, table, [lead, { [order]: { ...start, ...last } }]);
      const slice = { [order]: { ...start, ...(end === undefined ? last : { lte: end }) } };
      yield await sumWhere(reader, table, [lead, slice, ...others]);
      if (end === undefined) break;
      start = { gt: end };
    }
  }
}

import { MAX_LISTED_MATCHES } from "@/lib/db/database";
import { type Driver, quoted } from "@/lib/db/driver";
import {
  type FilteredList,
  filtersTogether,
  type IndexedFilter,
  LISTED_TABLES,
  offIndex,
  onIndex,
} from "@/lib/db/indexed-filter";

/** So many rows can be sorted in a few milliseconds. */
const FEW_ROWS = 5000;

/** For each table and sort, the columns that lead an index in that order. A span is in the order of its own column. */
const IN_ORDER: Record<FilteredList["table"], Record<string, string[] | undefined>> = {
  Payment: {
    paidAt: ["partnerId", "providerAccountId", "currency", "status"],
    amount: ["partnerId", "providerAccountId", "currency", "status"],
  },
  Refund: {
    number: [
      ...["partnerId", "providerAccountId", "currency", "status", "source"],
      ...["reason", "paymentId", "batchId", "requestedById", "debt"],
    ],
    amount: ["partnerId", "providerAccountId", "currency"],
  },
};

function conditionOf({ dialect }: Driver, filter: IndexedFilter): [sql: string, values: unknown[]] {
  const column = quoted(filter.field);
  if ("values" in filter) return [`${column} ${dialect.among("?")}`, [dialect.toList(filter.values)]];
  const { gte, lt } = filter.span;
  return [`${column} >= ? AND ${column} < ?`, [gte?.getTime() ?? -Infinity, lt?.getTime() ?? Infinity]];
}

/** Holds for every row, but lets SQLite step from one value to the next and use the index's later columns. */
function anyValue(table: string, field: string): string {
  const least = `SELECT min(${quoted(field)}) FROM ${quoted(table)}`;
  return `${quoted(field)} IN (WITH RECURSIVE used (value) AS (
    ${least} UNION ALL SELECT (${least} WHERE ${quoted(field)} > value) FROM used WHERE value IS NOT NULL
  ) SELECT value FROM used)`;
}

/** The few rows in which several filters meet, if they are few. */
async function findFewTogether(driver: Driver, list: FilteredList): Promise<number[] | null> {
  const { table } = list;
  const { row, together } = LISTED_TABLES[table];
  const given = filtersTogether(list);
  if (given.length < 2) return null;
  const isGiven = (column: string): boolean => given.some(({ field }) => field === column);
  const open = together.slice(0, together.findLastIndex(isGiven)).filter((column) => !isGiven(column));
  const conditions = given.map((filter) => conditionOf(driver, filter));
  const matching = `SELECT ${quoted(row)} FROM ${quoted(table)} INDEXED BY "${table}_together_idx"
    WHERE ${[...conditions.map(([sql]) => sql), ...open.map((field) => anyValue(table, field))].join(" AND ")}`;
  const values = conditions.flatMap(([, bound]) => bound);
  const beyondFew = await driver.rowsOf(`${matching} LIMIT 1 OFFSET ${MAX_LISTED_MATCHES}`, values);
  return beyondFew.length > 0
    ? null
    : (await driver.rowsOf(matching, values)).map(([number]) => Number(number));
}

async function findRare(
  driver: Driver,
  { table, filters }: FilteredList,
): Promise<IndexedFilter | undefined> {
  for (const filter of filters) {
    const [condition, values] = conditionOf(driver, filter);
    const beyondFew = `SELECT 1 FROM ${quoted(table)} WHERE ${condition} LIMIT 1 OFFSET ${FEW_ROWS}`;
    if ((await driver.rowsOf(beyondFew, values)).length === 0) return filter;
  }
  return undefined;
}

/**
 * SQLite does not know which value is rare, and may sort a million rows to fill one page. This leaves it one way:
 * the few rows that can match if there are few, and otherwise an index that is already in the list's order.
 */
export async function steerFilters(driver: Driver, list: FilteredList): Promise<object[]> {
  const { table, sort, filters } = list;
  const isInOrder = ({ field }: IndexedFilter): boolean =>
    field === sort || Boolean(IN_ORDER[table][sort]?.includes(field));
  if (filters.length <= 1 && filters.every(isInOrder)) return filters.map(onIndex);
  const few = await findFewTogether(driver, list);
  if (few) return [{ [LISTED_TABLES[table].row]: { in: few } }, ...filters.map(offIndex)];
  const leading = (await findRare(driver, list)) ?? filters.find(isInOrder);
  return filters.map((filter) =>
    filter === leading || filter.field === sort ? onIndex(filter) : offIndex(filter),
  );
}

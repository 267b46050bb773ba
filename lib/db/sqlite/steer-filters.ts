import { MAX_LISTED_MATCHES } from "@/lib/db/database";
import { type FilteredList, type IndexedFilter, onIndex } from "@/lib/db/indexed-filter";
import { type Driver, quoted } from "@/lib/db/prepared/driver";

/** So many rows can be sorted in a few milliseconds. */
const FEW_ROWS = 5000;

/** These also lead an index in order of amount: one shop's sales may all be smaller than another's. */
const INDEXED_BY_AMOUNT = ["partnerId", "providerAccountId", "currency"];

/**
 * `row` numbers the rows, `indexOrder` follows a filter's column in its index, and `together` are the columns of the
 * index that shows which values meet in a row.
 */
const TABLES = {
  Payment: {
    row: "seq",
    indexOrder: "paidAt",
    together: ["currency", "status", "providerAccountId", "partnerId"],
  },
  Refund: {
    row: "number",
    indexOrder: "number",
    together: ["currency", "status", "source", "providerAccountId", "partnerId", "reason"],
  },
};

/** The same rows as `onIndex` gives, asked for in a way that no index answers. */
function offIndex(filter: IndexedFilter): object {
  if ("values" in filter) return { NOT: { [filter.field]: { notIn: filter.values } } };
  const { gte, lt } = filter.span;
  return {
    NOT: [
      ...(gte ? [{ [filter.field]: { lt: gte } }] : []),
      ...(lt ? [{ [filter.field]: { gte: lt } }] : []),
    ],
  };
}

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

/** Two filters may each match a great many rows, and few or none together. This lists those few. */
async function findFewTogether(driver: Driver, { table, filters }: FilteredList): Promise<number[] | null> {
  const { row, together } = TABLES[table];
  const given = filters.filter(({ field }) => together.includes(field));
  if (given.length < 2) return null;
  const isGiven = (column: string): boolean => given.some(({ field }) => field === column);
  const open = together.slice(0, together.findLastIndex(isGiven)).filter((column) => !isGiven(column));
  const conditions = given.map((filter) => conditionOf(driver, filter));
  const rows = await driver.rowsOf(
    `SELECT ${quoted(row)} FROM ${quoted(table)} INDEXED BY "${table}_together_idx"
     WHERE ${[...conditions.map(([sql]) => sql), ...open.map((field) => anyValue(table, field))].join(" AND ")}
     LIMIT ${MAX_LISTED_MATCHES + 1}`,
    conditions.flatMap(([, values]) => values),
  );
  return rows.length > MAX_LISTED_MATCHES ? null : rows.map(([number]) => Number(number));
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
  const { row, indexOrder } = TABLES[table];
  const isInOrder = (filter: IndexedFilter): boolean =>
    sort === ("span" in filter ? filter.field : indexOrder) ||
    (sort === "amount" && INDEXED_BY_AMOUNT.includes(filter.field));
  if (filters.length <= 1 && filters.every(isInOrder)) return filters.map(onIndex);
  const few = await findFewTogether(driver, list);
  if (few) return [{ [row]: { in: few } }, ...filters.map(offIndex)];
  const leading = (await findRare(driver, list)) ?? filters.find(isInOrder);
  return filters.map((filter) =>
    filter === leading || filter.field === sort ? onIndex(filter) : offIndex(filter),
  );
}

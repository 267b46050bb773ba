import type { Span } from "@/lib/calendar/business-day";
import type { Reader } from "@/lib/db/database";

/** So many rows can be sorted in a few milliseconds. */
const FEW_ROWS = 5000;

/** These also lead an index in order of amount: one shop's sales may all be smaller than another's. */
const INDEXED_BY_AMOUNT = ["partnerId", "providerAccountId", "currency"];

/** A column that leads an index, and the values that it may have, or the span of time. */
export type IndexedFilter = { field: string; values: string[] } | { field: string; span: Span };

interface List {
  /** The column that follows a list of values in its index. */
  indexOrder: string;
  sort: string;
  /** Whether a row exists at `skip` in that order. */
  findRow(args: { where: object; orderBy: object; skip: number }): Promise<unknown>;
}

/** The filters on single columns that were given. */
export function equalityFilters(
  given: readonly (readonly [string, string | null | undefined])[],
): IndexedFilter[] {
  return given.flatMap(([field, value]) => (value ? { field, values: [value] } : []));
}

export function spanFilters(field: string, span: Span): IndexedFilter[] {
  return span.gte || span.lt ? [{ field, span }] : [];
}

/** A payment or refund is a sandbox one exactly when its partner is. */
export async function sandboxFilters(
  reader: Reader,
  sandbox: boolean | null | undefined,
): Promise<IndexedFilter[]> {
  if (typeof sandbox !== "boolean") return [];
  const partners = await reader.partner.findMany({ where: { sandbox }, select: { id: true } });
  return [{ field: "partnerId", values: partners.map(({ id }) => id) }];
}

function onIndex(filter: IndexedFilter): object {
  return { [filter.field]: "span" in filter ? filter.span : { in: filter.values } };
}

/** The same rows, asked for in a way that no index answers. */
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

async function findRare(list: List, filters: readonly IndexedFilter[]): Promise<IndexedFilter | undefined> {
  for (const filter of filters) {
    const orderBy = { ["span" in filter ? filter.field : list.indexOrder]: "desc" };
    if (!(await list.findRow({ where: onIndex(filter), orderBy, skip: FEW_ROWS }))) return filter;
  }
  return undefined;
}

/**
 * SQLite does not know which value is rare, and may sort a million rows to fill one page. This leaves it one index:
 * that of a rare value if there is one, and otherwise one that is already in the list's order.
 */
export async function steerFilters(list: List, filters: readonly IndexedFilter[]): Promise<object[]> {
  const isInOrder = (filter: IndexedFilter): boolean =>
    list.sort === ("span" in filter ? filter.field : list.indexOrder) ||
    (list.sort === "amount" && INDEXED_BY_AMOUNT.includes(filter.field));
  if (filters.length <= 1 && filters.every(isInOrder)) return filters.map(onIndex);
  const leading = (await findRare(list, filters)) ?? filters.find(isInOrder);
  return filters.map((filter) =>
    filter === leading || filter.field === list.sort ? onIndex(filter) : offIndex(filter),
  );
}

/** A column that leads an index, and the values that it may have, or the span of time. */
export type IndexedFilter =
  { field: string; values: string[] } | { field: string; span: { gte?: Date; lt?: Date } };

export interface FilteredList {
  table: "Payment" | "Refund";
  sort: string;
  /** At most one for each column. The one that is usually narrowest comes first. */
  filters: readonly IndexedFilter[];
}

/** As a Prisma filter. */
export function onIndex(filter: IndexedFilter): object {
  return { [filter.field]: "span" in filter ? filter.span : { in: filter.values } };
}

/** The same rows as `onIndex` gives, asked for in a way that no index answers. */
export function offIndex(filter: IndexedFilter): object {
  if ("values" in filter) return { NOT: { [filter.field]: { notIn: filter.values } } };
  const { gte, lt } = filter.span;
  return {
    NOT: [
      ...(gte ? [{ [filter.field]: { lt: gte } }] : []),
      ...(lt ? [{ [filter.field]: { gte: lt } }] : []),
    ],
  };
}

/** `row` numbers the rows. `together` are the columns of the index that shows which values meet in a row. */
export const LISTED_TABLES = {
  Payment: { row: "seq", together: ["currency", "status", "providerAccountId", "partnerId"] },
  Refund: {
    row: "number",
    together: ["currency", "status", "source", "providerAccountId", "partnerId", "reason"],
  },
};

/** The filters that this index answers. Two may each match a great many rows, and few or none together. */
export function filtersTogether({ table, filters }: FilteredList): { field: string; values: string[] }[] {
  return filters.flatMap((filter) =>
    "values" in filter && LISTED_TABLES[table].together.includes(filter.field) ? [filter] : [],
  );
}

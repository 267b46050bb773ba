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

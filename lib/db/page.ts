export interface Page<Row> {
  data: Row[];
  nextCursor: string | null;
}

/** Makes a page from rows that were fetched with `take: limit + 1`. */
export function toPage<Row>(rows: readonly Row[], limit: number, cursorOf: (row: Row) => string): Page<Row> {
  const data = rows.slice(0, limit);
  const last = data.at(-1);
  return { data, nextCursor: rows.length > limit && last !== undefined ? cursorOf(last) : null };
}

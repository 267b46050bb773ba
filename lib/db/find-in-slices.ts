import "server-only";

/** Below the limit on a statement's parameters, with room for the rest of a filter. */
const SLICE_LENGTH = 500;

/** Runs a query with an `in` filter over any number of values. */
export async function findInSlices<Value, Row>(
  values: readonly Value[],
  find: (slice: Value[]) => Promise<Row[]>,
): Promise<Row[]> {
  const rows: Row[][] = [];
  for (let start = 0; start < values.length; start += SLICE_LENGTH) {
    rows.push(await find(values.slice(start, start + SLICE_LENGTH)));
  }
  return rows.flat();
}

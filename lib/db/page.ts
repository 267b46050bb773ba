import "server-only";
import { z } from "zod";
import { invalidField } from "@/lib/base/errors/app-error";

export interface Page<Row> {
  data: Row[];
  nextCursor: string | null;
}

export const MAX_PAGE_SIZE = 200;

/** The paging fields of a list's filter. Spread it into the filter's schema. */
export const pagingShape = {
  limit: z.coerce.number().int().min(1).max(MAX_PAGE_SIZE).default(50),
  cursor: z.string().max(200).nullish(),
};

/** Makes a page from rows that were fetched with `take: limit + 1`. */
export function toPage<Row>(rows: readonly Row[], limit: number, cursorOf: (row: Row) => string): Page<Row> {
  const data = rows.slice(0, limit);
  const last = data.at(-1);
  return { data, nextCursor: rows.length > limit && last !== undefined ? cursorOf(last) : null };
}

const MAX_ROW_NUMBER = 2 ** 31 - 1;

/** A cursor holds the last row's sort value and its row number, which breaks ties. */
export function writeCursor(value: Date | bigint | number, row: number): string {
  return `${Number(value)}_${row}`;
}

export function readCursor(cursor: string): { value: number; row: number } {
  const [, value, row] = /^(\d{1,15})_(\d{1,10})$/.exec(cursor) ?? [];
  if (value === undefined || Number(row) > MAX_ROW_NUMBER) {
    throw invalidField("cursor", "Must be the nextCursor of an earlier page");
  }
  return { value: Number(value), row: Number(row) };
}

/** The latest time that both databases can compare. */
const MAX_TIME_MS = Date.UTC(9999, 0);

export type Direction = "asc" | "desc";

/**
 * The filter for the rows after a cursor, in a list ordered by `field` and then by `rowField`. The plain bound
 * beside the OR is what lets the database start in the middle of its index.
 */
export function afterCursor(
  cursor: string | null | undefined,
  { field, rowField, direction }: { field: string; rowField: string; direction: Direction },
): object {
  if (!cursor) return {};
  const { value, row } = readCursor(cursor);
  const [beyond, from] = direction === "asc" ? ["gt", "gte"] : ["lt", "lte"];
  if (field === rowField) return { [rowField]: { [beyond]: row } };
  const bound = field.endsWith("At") ? new Date(Math.min(value, MAX_TIME_MS)) : value;
  return {
    [field]: { [from]: bound },
    OR: [{ [field]: { [beyond]: bound } }, { [rowField]: { [beyond]: row } }],
  };
}

export type ColumnType = "TEXT" | "INTEGER" | "BIGINT" | "BOOLEAN" | "DATETIME" | "BLOB";

export interface Column {
  name: string;
  type: ColumnType;
}

/** A table as the database's own catalogue describes it. */
export interface TableShape {
  name: string;
  columns: Column[];
  uniqueKeys: string[][];
}

/** SQLite's limit on a statement's parameters. PostgreSQL's is higher. */
export const MAX_PARAMETERS = 32_766;

export const quoted = (name: string): string => `"${name}"`;

/** Where the two databases' SQL and values differ. */
export interface Dialect {
  /** The first is number 1. */
  placeholder(number: number): string;
  /** Membership in a list that is bound as one value, so that one statement serves any length. */
  among(placeholder: string): string;
  toList(values: string[] | number[]): unknown;
  toStored(value: unknown): unknown;
  fromStored(value: unknown, type: ColumnType): unknown;
}

/** Runs statements on one connection or pool, and keeps those prepared that are worth it. */
export interface Driver {
  dialect: Dialect;
  rowsOf(sql: string, values: unknown[]): unknown[][] | Promise<unknown[][]>;
  /** Gives the number of rows that changed. */
  run(sql: string, values: unknown[]): number | Promise<number>;
}

import pg from "pg";
import { type ColumnType, type Dialect, type Driver, quoted, type TableShape } from "@/lib/db/driver";

/** A pool, or the connection of one transaction. */
export interface Queryable {
  query(config: pg.QueryArrayConfig): Promise<pg.QueryArrayResult<unknown[]>>;
}

/** Prisma keeps UTC in columns without a zone, which the driver would read as local time. */
export const STORED_TYPES = new pg.TypeOverrides();
STORED_TYPES.setTypeParser(pg.types.builtins.TIMESTAMP, (text) => new Date(`${text.replace(" ", "T")}Z`));
STORED_TYPES.setTypeParser(pg.types.builtins.INT8, BigInt);

const POSTGRES: Dialect = {
  placeholder: (number) => `$${number}`,
  among: (placeholder) => `= ANY(${placeholder})`,
  toList: (values) => values,
  toStored: (value) => (value instanceof Date ? value.toISOString() : value),
  fromStored: (value) => value,
};

/** The others are text and enums. */
const COLUMN_TYPES: Record<string, ColumnType | undefined> = {
  int4: "INTEGER",
  int8: "BIGINT",
  bool: "BOOLEAN",
  timestamp: "DATETIME",
  bytea: "BLOB",
};

export async function readShapes(pool: pg.Pool, tables: readonly string[]): Promise<TableShape[]> {
  const { rows } = await pool.query<{ name: string; columns: [string, string][]; uniqueKeys: string[][] }>(
    `SELECT relname AS name,
       (SELECT json_agg(json_build_array(attname, typname) ORDER BY attnum)
        FROM pg_attribute JOIN pg_type y ON y.oid = atttypid WHERE attrelid = t.oid AND attnum > 0) AS columns,
       (SELECT json_agg((SELECT json_agg(attname) FROM pg_attribute WHERE attrelid = t.oid AND attnum = ANY (indkey)))
        FROM pg_index WHERE indrelid = t.oid AND indisunique AND indpred IS NULL) AS "uniqueKeys"
     FROM pg_class t WHERE t.oid = ANY ($1::regclass[])`,
    [tables.map(quoted)],
  );
  return rows.map((table) => ({
    ...table,
    columns: table.columns.map(([name, type]) => ({ name, type: COLUMN_TYPES[type] ?? "TEXT" })),
  }));
}

const MAX_NAMED_STATEMENTS = 500;
const MAX_NAMED_VALUES = 100;
const names = new Map<string, string>();

/**
 * PostgreSQL keeps the plan of a statement that has a name. The best plan for a list or a page depends on its
 * values, so those get none.
 */
function nameOf(sql: string, values: unknown[]): string | undefined {
  const isWorthKeeping =
    values.length <= MAX_NAMED_VALUES && !values.some(Array.isArray) && !sql.includes(" LIMIT ");
  if (isWorthKeeping && !names.has(sql) && names.size < MAX_NAMED_STATEMENTS)
    names.set(sql, `s${names.size}`);
  return names.get(sql);
}

export function postgresDriver(connection: Queryable): Driver {
  const query = (text: string, values: unknown[]): Promise<pg.QueryArrayResult<unknown[]>> =>
    connection.query({ name: nameOf(text, values), text, values, rowMode: "array", types: STORED_TYPES });
  return {
    dialect: POSTGRES,
    rowsOf: async (sql, values) => (await query(sql, values)).rows,
    run: async (sql, values) => (await query(sql, values)).rowCount ?? 0,
  };
}

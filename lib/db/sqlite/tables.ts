import type BetterSqlite3 from "better-sqlite3";
import type { Column, ColumnType, TableShape } from "@/lib/db/driver";

export type Table = Pick<TableShape, "name" | "columns">;

export function readColumns(sqlite: BetterSqlite3.Database, table: string): Column[] {
  return sqlite.prepare<[string], Column>("SELECT name, type FROM pragma_table_info(?)").all(table);
}

/** The model's tables, each after those that it refers to. Leaves out the search index and the migration history. */
export function readTables(sqlite: BetterSqlite3.Database): Table[] {
  const parentsOf = sqlite
    .prepare<[string], string>(`SELECT "table" FROM pragma_foreign_key_list(?)`)
    .pluck();
  const seen = new Set<string>();
  function withParents(name: string): Table[] {
    if (seen.has(name)) return [];
    seen.add(name);
    return [...parentsOf.all(name).flatMap(withParents), { name, columns: readColumns(sqlite, name) }];
  }
  return sqlite
    .prepare<[], string>("SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT GLOB '*_*'")
    .pluck()
    .all()
    .flatMap(withParents);
}

/** A value as Prisma's adapter stores it. */
export function toStored(value: unknown): unknown {
  if (value instanceof Date) return BigInt(value.getTime());
  return typeof value === "boolean" ? BigInt(value) : value;
}

/** A stored value, read with safe integers, as Prisma gives it. */
export function fromStored(value: unknown, type: ColumnType): unknown {
  if (value === null) return null;
  if (type === "DATETIME") return new Date(Number(value));
  if (type === "BOOLEAN") return Boolean(value);
  return type === "INTEGER" ? Number(value) : value;
}

import { type ColumnType, type Dialect, quoted } from "@/lib/db/driver";

export type Fields = Record<string, unknown>;
export type Columns = ReadonlyMap<string, ColumnType>;

/** Thrown before anything has changed, for a call that is left to Prisma. It is made once: no stack is needed. */
export const NOT_PLAIN = new Error("Not a plain call");

const COMPARISONS: Record<string, string | undefined> = { lt: "<", lte: "<=", gt: ">", gte: ">=" };

const FITS: Record<ColumnType, (value: unknown) => boolean> = {
  TEXT: (value) => typeof value === "string",
  INTEGER: Number.isSafeInteger,
  BIGINT: (value) => typeof value === "bigint",
  BOOLEAN: (value) => typeof value === "boolean",
  DATETIME: (value) => value instanceof Date && !Number.isNaN(value.getTime()),
  BLOB: () => false,
};

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** As for Prisma, a field that is undefined is not there. */
export function givenIn(fields: unknown): [string, unknown][] {
  if (fields === undefined) return [];
  if (!isFields(fields)) throw NOT_PLAIN;
  return Object.entries(fields).filter(([, value]) => value !== undefined);
}

export function namesIn(fields: unknown): string[] {
  if (!isFields(fields)) throw NOT_PLAIN;
  const names = Object.keys(fields);
  return Object.values(fields).includes(undefined)
    ? names.filter((name) => fields[name] !== undefined)
    : names;
}

/** Writes the parts of one statement. Names come from the table's own columns, and every value is bound. */
export class Clauses {
  readonly values: unknown[] = [];

  constructor(
    private readonly columns: Columns,
    private readonly dialect: Dialect,
  ) {}

  #column(name: string): string {
    if (!this.columns.has(name)) throw NOT_PLAIN;
    return quoted(name);
  }

  #add(stored: unknown): string {
    return this.dialect.placeholder(this.values.push(stored));
  }

  #bind(name: string, value: unknown): string {
    const type = this.columns.get(name);
    if (!type || !FITS[type](value)) throw NOT_PLAIN;
    return this.#add(this.dialect.toStored(value));
  }

  #bindOrNull(name: string, value: unknown): string {
    return value === null ? this.#add(null) : this.#bind(name, value);
  }

  #condition(name: string, operator: string, operand: unknown): string {
    const comparison = COMPARISONS[operator];
    if (comparison) return `${this.#column(name)} ${comparison} ${this.#bind(name, operand)}`;
    const type = this.columns.get(name);
    const isList =
      (type === "TEXT" || type === "INTEGER") && Array.isArray(operand) && operand.every(FITS[type]);
    if (!isList || (operator !== "in" && operator !== "notIn")) throw NOT_PLAIN;
    const list = this.#add(this.dialect.toList(operand as string[] | number[]));
    const among = `${this.#column(name)} ${this.dialect.among(list)}`;
    return operator === "in" ? among : `NOT (${among})`;
  }

  where(filter: unknown): string {
    const conditions = givenIn(filter).flatMap(([name, value]) => {
      const column = this.#column(name);
      if (value === null) return `${column} IS NULL`;
      if (!isFields(value)) return `${column} = ${this.#bind(name, value)}`;
      return givenIn(value).map(([operator, operand]) => this.#condition(name, operator, operand));
    });
    return conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : "";
  }

  orderBy(order: unknown): string {
    const terms = [order]
      .flat()
      .flatMap(givenIn)
      .map(([name, direction]) => {
        if (direction !== "asc" && direction !== "desc") throw NOT_PLAIN;
        return `${this.#column(name)} ${direction}`;
      });
    return terms.length > 0 ? ` ORDER BY ${terms.join(", ")}` : "";
  }

  /** Each row must give the same columns. */
  insert(rows: readonly unknown[]): string {
    const names = namesIn(rows[0]);
    const tuples = rows.map((row) => {
      if (namesIn(row).length !== names.length) throw NOT_PLAIN;
      return `(${names.map((name) => this.#bindOrNull(name, (row as Fields)[name])).join(",")})`;
    });
    return `(${names.map((name) => this.#column(name)).join(", ")}) VALUES ${tuples.join(",")}`;
  }

  set(data: unknown): string {
    const assignments = givenIn(data).map(([name, value]) => {
      const column = this.#column(name);
      if (!isFields(value)) return `${column} = ${this.#bindOrNull(name, value)}`;
      if (givenIn(value).length !== 1) throw NOT_PLAIN;
      return `${column} = ${column} + ${this.#bind(name, value.increment)}`;
    });
    if (assignments.length === 0) throw NOT_PLAIN;
    return `SET ${assignments.join(", ")}`;
  }
}

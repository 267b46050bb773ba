import { type ColumnType, quoted, toStored } from "@/lib/db/sqlite/tables";

export type Fields = Record<string, unknown>;
export type Columns = ReadonlyMap<string, ColumnType>;

/** Thrown before anything runs, for a call that is left to Prisma. It is made once: no stack is needed. */
export const NOT_PLAIN = new Error("Not a plain call");

const COMPARISONS: Record<string, string | undefined> = { lt: "<", lte: "<=", gt: ">", gte: ">=" };
const MEMBERSHIPS: Record<string, string | undefined> = { in: "IN", notIn: "NOT IN" };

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

/** Writes the parts of one statement. Names come from the table's own columns, and every value is bound. */
export class Clauses {
  readonly values: unknown[] = [];

  constructor(private readonly columns: Columns) {}

  #column(name: string): string {
    if (!this.columns.has(name)) throw NOT_PLAIN;
    return quoted(name);
  }

  #bind(name: string, value: unknown): string {
    const type = this.columns.get(name);
    if (!type || !FITS[type](value)) throw NOT_PLAIN;
    this.values.push(toStored(value));
    return "?";
  }

  #bindOrNull(name: string, value: unknown): string {
    if (value !== null) return this.#bind(name, value);
    this.values.push(null);
    return "?";
  }

  #condition(name: string, operator: string, operand: unknown): string {
    const [comparison, membership] = [COMPARISONS[operator], MEMBERSHIPS[operator]];
    if (comparison) return `${this.#column(name)} ${comparison} ${this.#bind(name, operand)}`;
    if (
      !membership ||
      this.columns.get(name) !== "TEXT" ||
      !Array.isArray(operand) ||
      !operand.every(FITS.TEXT)
    ) {
      throw NOT_PLAIN;
    }
    // One statement serves a list of any length.
    return `${this.#column(name)} ${membership} (SELECT value FROM json_each(${this.#bind(name, JSON.stringify(operand))}))`;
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

  insert(data: unknown): string {
    const given = givenIn(data);
    const names = given.map(([name]) => this.#column(name));
    return `(${names.join(", ")}) VALUES (${given.map(([name, value]) => this.#bindOrNull(name, value)).join(", ")})`;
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

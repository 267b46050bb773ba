import type BetterSqlite3 from "better-sqlite3";
import { type Column, fromStored, quoted, readColumns } from "@/lib/db/sqlite/tables";
import { Clauses, type Columns, type Fields, givenIn, isFields, NOT_PLAIN } from "./clauses";

/** The search index writes a segment after each statement, so many rows share one. */
const ROWS_PER_INSERT = 50;

function requireOnly(args: Fields, ...known: string[]): void {
  if (givenIn(args).some(([name]) => !known.includes(name))) throw NOT_PLAIN;
}

function readUniqueKeys(sqlite: BetterSqlite3.Database, table: string): string[][] {
  return sqlite
    .prepare<{ table: string }, string>(
      `SELECT group_concat(name) FROM pragma_table_info(:table) WHERE pk > 0
       UNION SELECT (SELECT group_concat(name) FROM pragma_index_info(i.name))
         FROM pragma_index_list(:table) i WHERE i."unique" AND NOT i.partial`,
    )
    .pluck()
    .all({ table })
    .map((names) => names.split(","));
}

/** The plain forms of a Prisma model's methods: one table, with no relation, AND, OR or NOT. */
export class PreparedTable {
  readonly #table: string;
  readonly #all: Column[];
  readonly #columns: Columns;
  /** A copy of this keeps its shape. A row that is built field by field becomes a slow dictionary. */
  readonly #blankRow: Fields;
  readonly #uniqueKeys: string[][];
  /** Bounded by the calls in the source, since no value is ever part of a statement's text. */
  readonly #statements = new Map<string, BetterSqlite3.Statement>();

  constructor(
    private readonly sqlite: BetterSqlite3.Database,
    table: string,
  ) {
    this.#table = quoted(table);
    this.#all = readColumns(sqlite, table);
    this.#columns = new Map(this.#all.map(({ name, type }) => [name, type]));
    this.#blankRow = Object.fromEntries(this.#all.map(({ name }) => [name, null]));
    this.#uniqueKeys = readUniqueKeys(sqlite, table);
  }

  #prepare(sql: string): BetterSqlite3.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.sqlite.prepare(sql).safeIntegers();
      this.#statements.set(sql, statement.reader ? statement.raw() : statement);
    }
    return statement;
  }

  /** Runs the statement that `write` makes of the selected columns' list, and gives its rows as Prisma would. */
  #rows(select: unknown, write: (list: string, clauses: Clauses) => string): Fields[] {
    const names = givenIn(select).map(([name, wanted]) => (wanted === true ? name : ""));
    const columns = select === undefined ? this.#all : this.#all.filter(({ name }) => names.includes(name));
    if (select !== undefined && (names.length === 0 || columns.length < names.length)) throw NOT_PLAIN;
    const clauses = new Clauses(this.#columns);
    const sql = write(
      select === undefined ? "*" : columns.map(({ name }) => quoted(name)).join(", "),
      clauses,
    );
    return (this.#prepare(sql).all(clauses.values) as unknown[][]).map((values) => {
      const row: Fields = select === undefined ? { ...this.#blankRow } : {};
      columns.forEach(({ name, type }, index) => (row[name] = fromStored(values[index], type)));
      return row;
    });
  }

  /** Opens up a compound key, such as `partnerId_reference`, and makes sure that one row at most can match. */
  #uniqueFilter(where: unknown): Fields {
    const filter: Fields = {};
    for (const [name, value] of givenIn(where).flatMap((entry) =>
      entry[0].includes("_") ? givenIn(entry[1]) : [entry],
    )) {
      if (name in filter || value === null || isFields(value)) throw NOT_PLAIN;
      filter[name] = value;
    }
    if (!this.#uniqueKeys.some((key) => key.every((name) => name in filter))) throw NOT_PLAIN;
    return filter;
  }

  findMany(args: Fields): Fields[] {
    requireOnly(args, "where", "select", "orderBy", "take");
    const { take = -1 } = args;
    // Prisma gives a negative count, and a count without an order, meanings of their own.
    if (args.take !== undefined && !(Number.isSafeInteger(take) && Number(take) > 0 && args.orderBy))
      throw NOT_PLAIN;
    return this.#rows(args.select, (list, clauses) => {
      const sql = `SELECT ${list} FROM ${this.#table}${clauses.where(args.where)}${clauses.orderBy(args.orderBy)} LIMIT +?`;
      clauses.values.push(take);
      return sql;
    });
  }

  findUnique(args: Fields): Fields | null {
    requireOnly(args, "where", "select");
    const filter = this.#uniqueFilter(args.where);
    return (
      this.#rows(
        args.select,
        (list, clauses) => `SELECT ${list} FROM ${this.#table}${clauses.where(filter)}`,
      )[0] ?? null
    );
  }

  findUniqueOrThrow(args: Fields): Fields {
    const row = this.findUnique(args);
    // Prisma looks again, and throws its own error.
    if (!row) throw NOT_PLAIN;
    return row;
  }

  create(args: Fields): Fields | undefined {
    requireOnly(args, "data", "select");
    return this.#rows(
      args.select,
      (list, clauses) => `INSERT INTO ${this.#table} ${clauses.insert(args.data)} RETURNING ${list}`,
    )[0];
  }

  createMany(args: Fields): { count: number } {
    requireOnly(args, "data");
    // All are written out before the first runs, so that Prisma never takes over half way.
    const inserts = [args.data].flat().map((data) => {
      const clauses = new Clauses(this.#columns);
      return { sql: `INSERT INTO ${this.#table} ${clauses.insert(data)}`, values: clauses.values };
    });
    for (let done = 0; done < inserts.length;) {
      const [first, ...others] = inserts.slice(done, done + ROWS_PER_INSERT);
      if (!first) break;
      const isFull = others.length === ROWS_PER_INSERT - 1 && others.every(({ sql }) => sql === first.sql);
      const more = isFull ? others : [];
      const sql = first.sql + `, ${first.sql.slice(first.sql.lastIndexOf("("))}`.repeat(more.length);
      this.#prepare(sql).run(first.values.concat(...more.map(({ values }) => values)));
      done += 1 + more.length;
    }
    return { count: inserts.length };
  }

  updateMany(args: Fields): { count: number } {
    requireOnly(args, "where", "data");
    const clauses = new Clauses(this.#columns);
    const sql = `UPDATE ${this.#table} ${clauses.set(args.data)}${clauses.where(args.where)}`;
    return { count: this.#prepare(sql).run(clauses.values).changes };
  }

  /** Two statements are safe here, since a write has the file to itself. */
  upsert(args: Fields): Fields | undefined {
    requireOnly(args, "where", "create", "update", "select");
    const filter = this.#uniqueFilter(args.where);
    const [updated] = this.#rows(
      args.select,
      (list, clauses) =>
        `UPDATE ${this.#table} ${clauses.set(args.update)}${clauses.where(filter)} RETURNING ${list}`,
    );
    return updated ?? this.create({ data: args.create, select: args.select });
  }
}

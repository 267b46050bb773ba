import { type Column, type Driver, MAX_PARAMETERS, quoted, type TableShape } from "@/lib/db/driver";
import { Clauses, type Columns, type Fields, givenIn, isFields, namesIn, NOT_PLAIN } from "./clauses";

function requireOnly(args: Fields, ...known: string[]): void {
  if (namesIn(args).some((name) => !known.includes(name))) throw NOT_PLAIN;
}

const listOf = (columns: readonly Column[]): string => columns.map(({ name }) => quoted(name)).join(", ");

/** The plain forms of a Prisma model's methods: one table, with no relation, AND, OR or NOT. */
export class PreparedTable {
  readonly #table: string;
  readonly #columns: Columns;
  readonly #allNames: string;
  /** A copy of this keeps its shape. A row that is built field by field becomes a slow dictionary. */
  readonly #blankRow: Fields;

  constructor(private readonly shape: TableShape) {
    this.#table = quoted(shape.name);
    this.#columns = new Map(shape.columns.map(({ name, type }) => [name, type]));
    this.#allNames = listOf(shape.columns);
    this.#blankRow = Object.fromEntries(shape.columns.map(({ name }) => [name, null]));
  }

  #selected(select: unknown): Column[] {
    if (select === undefined) return this.shape.columns;
    const names = givenIn(select).map(([name, wanted]) => (wanted === true ? name : ""));
    const columns = this.shape.columns.filter(({ name }) => names.includes(name));
    if (names.length === 0 || columns.length < names.length) throw NOT_PLAIN;
    return columns;
  }

  /** Runs the statement that `write` makes of the selected columns' list, and gives its rows as Prisma would. */
  async #rows(
    driver: Driver,
    select: unknown,
    write: (list: string, clauses: Clauses) => string,
  ): Promise<Fields[]> {
    const { dialect } = driver;
    const columns = this.#selected(select);
    const clauses = new Clauses(this.#columns, dialect);
    const sql = write(select === undefined ? this.#allNames : listOf(columns), clauses);
    return (await driver.rowsOf(sql, clauses.values)).map((values) => {
      const row: Fields = select === undefined ? { ...this.#blankRow } : {};
      columns.forEach(({ name, type }, index) => (row[name] = dialect.fromStored(values[index], type)));
      return row;
    });
  }

  /** Opens up a compound key, such as `reference_partnerId`, and makes sure that one row at most can match. */
  #uniqueFilter(where: unknown): Fields {
    const filter: Fields = {};
    for (const [name, value] of givenIn(where).flatMap((entry) =>
      entry[0].includes("_") ? givenIn(entry[1]) : [entry],
    )) {
      if (name in filter || value === null || isFields(value)) throw NOT_PLAIN;
      filter[name] = value;
    }
    if (!this.shape.uniqueKeys.some((key) => key.every((name) => name in filter))) throw NOT_PLAIN;
    return filter;
  }

  findMany(driver: Driver, args: Fields): Promise<Fields[]> {
    requireOnly(args, "where", "select", "orderBy", "take");
    const { where, orderBy, take } = args;
    // Prisma gives a negative count, and a count without an order, meanings of their own.
    if (take !== undefined && !(Number.isSafeInteger(take) && Number(take) > 0 && orderBy)) throw NOT_PLAIN;
    const limit = take === undefined ? "" : ` LIMIT ${Number(take)}`;
    return this.#rows(
      driver,
      args.select,
      (list, clauses) =>
        `SELECT ${list} FROM ${this.#table}${clauses.where(where)}${clauses.orderBy(orderBy)}${limit}`,
    );
  }

  async findUnique(driver: Driver, args: Fields): Promise<Fields | null> {
    requireOnly(args, "where", "select");
    const [row] = await this.findMany(driver, { where: this.#uniqueFilter(args.where), select: args.select });
    return row ?? null;
  }

  async findUniqueOrThrow(driver: Driver, args: Fields): Promise<Fields> {
    const row = await this.findUnique(driver, args);
    // Prisma looks again, and throws its own error.
    if (!row) throw NOT_PLAIN;
    return row;
  }

  async create(driver: Driver, args: Fields): Promise<Fields | undefined> {
    requireOnly(args, "data", "select");
    const [row] = await this.#rows(
      driver,
      args.select,
      (list, clauses) => `INSERT INTO ${this.#table} ${clauses.insert([args.data])} RETURNING ${list}`,
    );
    return row;
  }

  /** In as few statements as can be: for each, SQLite copies the pages that it changes and writes a search segment. */
  async createMany(driver: Driver, args: Fields): Promise<{ count: number }> {
    requireOnly(args, "data");
    const rows = [args.data].flat();
    const rowsPerStatement = Math.floor(MAX_PARAMETERS / this.#columns.size);
    // All are written out before the first runs, so that Prisma never takes over half way.
    const statements: [sql: string, values: unknown[]][] = [];
    for (let start = 0; start < rows.length; start += rowsPerStatement) {
      const clauses = new Clauses(this.#columns, driver.dialect);
      const inserted = clauses.insert(rows.slice(start, start + rowsPerStatement));
      statements.push([`INSERT INTO ${this.#table} ${inserted}`, clauses.values]);
    }
    for (const statement of statements) await driver.run(...statement);
    return { count: rows.length };
  }

  async updateMany(driver: Driver, args: Fields): Promise<{ count: number }> {
    requireOnly(args, "where", "data");
    const clauses = new Clauses(this.#columns, driver.dialect);
    const sql = `UPDATE ${this.#table} ${clauses.set(args.data)}${clauses.where(args.where)}`;
    return { count: await driver.run(sql, clauses.values) };
  }

  /** If another write inserts the row between the two statements, this one loses at the key and is run again. */
  async upsert(driver: Driver, args: Fields): Promise<Fields | undefined> {
    requireOnly(args, "where", "create", "update", "select");
    const filter = this.#uniqueFilter(args.where);
    const [updated] = await this.#rows(
      driver,
      args.select,
      (list, clauses) =>
        `UPDATE ${this.#table} ${clauses.set(args.update)}${clauses.where(filter)} RETURNING ${list}`,
    );
    return updated ?? this.create(driver, { data: args.create, select: args.select });
  }
}

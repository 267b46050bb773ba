import type BetterSqlite3 from "better-sqlite3";
import type pg from "pg";
import { quoted } from "@/lib/db/driver";
import { fromStored, readTables, type Table, toStored } from "@/lib/db/sqlite/tables";
import { inLongTransaction } from "./connect";
import { STORED_TYPES } from "./driver";
import { migratePostgres } from "./migrate";

const MAX_ROWS_PER_STATEMENT = 1000;
const MAX_CHARACTERS_PER_STATEMENT = 4_000_000;
/** Rows of uploaded files are large. */
const BLOB_ROWS_PER_FETCH = 10;

const columnList = ({ columns }: Table): string => columns.map(({ name }) => quoted(name)).join(", ");

function jsonValue(value: unknown): unknown {
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString("hex")}`;
  return typeof value === "bigint" ? String(value) : value;
}

function* batchesOf(sqlite: BetterSqlite3.Database, table: Table): Generator<string[]> {
  const select = sqlite.prepare<[], unknown[]>(
    `SELECT ${columnList(table)} FROM ${quoted(table.name)} ORDER BY rowid`,
  );
  let batch: string[] = [];
  let length = 0;
  for (const row of select.raw().safeIntegers().iterate()) {
    const fields = table.columns.map(({ name, type }, index) => [
      name,
      jsonValue(fromStored(row[index], type)),
    ]);
    const json = JSON.stringify(Object.fromEntries(fields));
    length += json.length;
    if (batch.push(json) === MAX_ROWS_PER_STATEMENT || length > MAX_CHARACTERS_PER_STATEMENT) {
      yield batch;
      [batch, length] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}

async function copySequences(sqlite: BetterSqlite3.Database, client: pg.Client): Promise<void> {
  const sequences = sqlite.prepare<[], { name: string; key: string; seq: number }>(
    "SELECT s.name, c.name AS key, s.seq FROM sqlite_sequence s, pragma_table_info(s.name) c WHERE c.pk = 1 AND s.seq > 0",
  );
  for (const { name, key, seq } of sequences.all()) {
    await client.query("SELECT setval(pg_get_serial_sequence($1, $2), $3)", [quoted(name), key, seq]);
  }
}

/** Copies every row of a migrated SQLite file into a PostgreSQL that holds no installation: all of it, or nothing. */
export async function copyIntoPostgres(sqlite: BetterSqlite3.Database, url: string): Promise<void> {
  await migratePostgres(url);
  await inLongTransaction(url, "BEGIN", async (client) => {
    // Keeps out a server that starts meanwhile and would make an installation of its own.
    await client.query(`LOCK TABLE "Installation"`);
    if ((await client.query(`SELECT FROM "Installation"`)).rowCount) {
      throw new Error("That PostgreSQL database already holds an installation. Give an empty one.");
    }
    for (const table of readTables(sqlite)) {
      const [name, columns] = [quoted(table.name), columnList(table)];
      await client.query(`DELETE FROM ${name}`);
      for (const batch of batchesOf(sqlite, table)) {
        const insert = `INSERT INTO ${name} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::${name}, $1)`;
        await client.query(insert, [`[${batch.join(",")}]`]);
      }
      const { rows } = await client.query<{ count: string }>(`SELECT count(*) FROM ${name}`);
      if (rows[0]?.count !== String(sqlite.prepare(`SELECT count(*) FROM ${name}`).pluck().get())) {
        throw new Error(`The copy of ${table.name} has another number of rows. Nothing was kept.`);
      }
    }
    await copySequences(sqlite, client);
    await client.query("ANALYZE");
  });
}

/** Copies every row of PostgreSQL, as of one moment, into a newly migrated SQLite file. */
export async function copyOutOfPostgres(url: string, sqlite: BetterSqlite3.Database): Promise<void> {
  // Rows come in no order, so references are checked at the commit.
  sqlite.exec("BEGIN; PRAGMA defer_foreign_keys = ON");
  await inLongTransaction(
    url,
    "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET DateStyle = ISO",
    async (client) => {
      for (const table of readTables(sqlite)) {
        const [name, columns] = [quoted(table.name), columnList(table)];
        sqlite.exec(`DELETE FROM ${name}`);
        const insert = sqlite.prepare(
          `INSERT INTO ${name} (${columns}) VALUES (${table.columns.map(() => "?").join(", ")})`,
        );
        const count = table.columns.some(({ type }) => type === "BLOB")
          ? BLOB_ROWS_PER_FETCH
          : MAX_ROWS_PER_STATEMENT;
        await client.query(`DECLARE copied NO SCROLL CURSOR FOR SELECT ${columns} FROM ${name}`);
        for (;;) {
          const { rows } = await client.query<unknown[]>({
            text: `FETCH ${count} FROM copied`,
            rowMode: "array",
            types: STORED_TYPES,
          });
          if (rows.length === 0) break;
          for (const row of rows) insert.run(row.map(toStored));
        }
        await client.query("CLOSE copied");
      }
    },
  );
  sqlite.exec("COMMIT");
}

import type BetterSqlite3 from "better-sqlite3";
import { LRUCache } from "lru-cache";
import type { Models } from "@/lib/db/database";
import type { Dialect, Driver, TableShape } from "@/lib/db/driver";
import { BUSY_TABLES, modelPreparer } from "@/lib/db/prepared/prepare-models";
import type { Connection } from "./connect";
import { fromStored, readColumns, toStored } from "./tables";

/** A statement's memory grows with its text. This holds the usual ones and those of one import. */
const MAX_KEPT_CHARACTERS = 400_000;

const SQLITE: Dialect = {
  placeholder: () => "?",
  among: (placeholder) => `IN (SELECT value FROM json_each(${placeholder}))`,
  toList: (values) => JSON.stringify(values),
  toStored,
  fromStored,
};

export function readShape(sqlite: BetterSqlite3.Database, table: string): TableShape {
  const keys = sqlite
    .prepare<{ table: string }, string>(
      `SELECT group_concat(name) FROM pragma_table_info(:table) WHERE pk > 0
       UNION SELECT (SELECT group_concat(name) FROM pragma_index_info(i.name))
         FROM pragma_index_list(:table) i WHERE i."unique" AND NOT i.partial`,
    )
    .pluck()
    .all({ table });
  return { name: table, columns: readColumns(sqlite, table), uniqueKeys: keys.map((key) => key.split(",")) };
}

export function sqliteDriver(sqlite: BetterSqlite3.Database): Driver {
  const statements = new LRUCache<string, BetterSqlite3.Statement>({
    maxSize: MAX_KEPT_CHARACTERS,
    sizeCalculation: (_, sql) => sql.length,
    memoMethod(sql) {
      const statement = sqlite.prepare(sql).safeIntegers();
      return statement.reader ? statement.raw() : statement;
    },
  });
  return {
    dialect: SQLITE,
    rowsOf: (sql, values) => statements.memo(sql).all(values) as unknown[][],
    run: (sql, values) => statements.memo(sql).run(values).changes,
  };
}

export function modelsOn({ prisma, sqlite }: Connection): Models {
  return modelPreparer(BUSY_TABLES.map((table) => readShape(sqlite, table)))(prisma, sqliteDriver(sqlite));
}

import type BetterSqlite3 from "better-sqlite3";
import { quoted } from "@/lib/db/driver";
import { type LongWrite, ROWS_PER_REWRITE, writeWithin } from "@/lib/db/long-write";
import { connect, disconnect } from "./connect";
import { takeAlone } from "./copy-file";
import { modelsOn } from "./driver";

function rewrite(
  sqlite: BetterSqlite3.Database,
  ...[name, mark, change]: Parameters<LongWrite["rewrite"]>
): void {
  const [table, column] = name.split(".").map(quoted);
  const read = sqlite.prepare<[number, string], { row: number; text: string }>(
    `SELECT rowid AS row, ${column} AS text FROM ${table} WHERE rowid > ? AND instr(${column}, ?)
     ORDER BY rowid LIMIT ${ROWS_PER_REWRITE}`,
  );
  const update = sqlite.prepare(`UPDATE ${table} SET ${column} = ? WHERE rowid = ?`);
  for (let after: number | undefined = Number.MIN_SAFE_INTEGER; after !== undefined;) {
    const rows = read.all(after, mark);
    for (const { row, text } of rows) update.run(change(text), row);
    after = rows.at(-1)?.row;
  }
}

export async function writeAloneToSqlite<Result>(
  file: string,
  work: (long: LongWrite) => Promise<Result>,
): Promise<Result> {
  const connection = await connect(file, { readonly: false });
  const { sqlite } = connection;
  try {
    takeAlone(sqlite);
    // Without a write-ahead log, only this level keeps a commit through a power cut.
    sqlite.pragma("synchronous = EXTRA");
    sqlite.pragma("secure_delete = ON");
    const models = modelsOn(connection);
    sqlite.exec("BEGIN EXCLUSIVE");
    const result = await work({
      rewrite: (...column) => Promise.resolve(rewrite(sqlite, ...column)),
      write: (part) => writeWithin(models, part),
    });
    sqlite.exec("COMMIT");
    return result;
  } finally {
    await disconnect(connection);
  }
}

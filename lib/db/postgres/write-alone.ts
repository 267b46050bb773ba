import { type Driver, quoted } from "@/lib/db/driver";
import { type LongWrite, ROWS_PER_REWRITE, writeWithin } from "@/lib/db/long-write";
import { modelPreparer } from "@/lib/db/prepared/prepare-models";
import { createPool } from "./connect";
import { takeAlone } from "./in-use";
import { migratePostgres } from "./migrate";
import { openTransactions } from "./transactions";

/** A cursor sees the rows as they were when it was opened, and so none that this has changed. */
async function rewrite(
  driver: Driver,
  ...[name, mark, change]: Parameters<LongWrite["rewrite"]>
): Promise<void> {
  const [table, column] = name.split(".").map(quoted);
  await driver.run(
    `DECLARE rewritten CURSOR FOR SELECT ctid::text, ${column} FROM ${table} WHERE strpos(${column}, $1) > 0`,
    [mark],
  );
  for (;;) {
    const rows = (await driver.rowsOf(`FETCH ${ROWS_PER_REWRITE} FROM rewritten`, [])) as [string, string][];
    if (rows.length === 0) break;
    await driver.run(
      `UPDATE ${table} SET ${column} = ($2::text[])[array_position($1::tid[], ctid)] WHERE ctid = ANY ($1::tid[])`,
      [rows.map(([row]) => row), rows.map(([, text]) => change(text))],
    );
  }
  await driver.run("CLOSE rewritten", []);
}

export async function writeAloneToPostgres<Result>(
  url: string,
  work: (long: LongWrite) => Promise<Result>,
): Promise<Result> {
  const schema = await migratePostgres(url);
  const transactions = await openTransactions(createPool(url, 1), schema);
  try {
    return await transactions.run(async (prisma, driver) => {
      await takeAlone(driver);
      const models = modelPreparer([])(prisma, driver);
      return work({
        rewrite: (...column) => rewrite(driver, ...column),
        write: (part) => writeWithin(models, part),
      });
    });
  } finally {
    await transactions.close();
  }
}

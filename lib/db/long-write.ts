import type { Models, Tx } from "./database";
import { journalsOf, runUnit } from "./unit-of-work";

/** One transaction of any length, on a database that no other process has open. */
export interface LongWrite {
  /** Gives each value of a column, as "Table.column", that contains `mark` to `change`, and stores what that makes of it. */
  rewrite(column: string, mark: string, change: (text: string) => string): Promise<void>;
  /** Does an ordinary write as a part of it. */
  write<Result>(work: (tx: Tx) => Promise<Result>): Promise<Result>;
}

export const IN_USE = "The database is in use. Stop the server and the worker first.";

/** A value can be as long as a chunk of an upload, about a megabyte. */
export const ROWS_PER_REWRITE = 50;

export async function writeWithin<Result>(
  models: Models,
  work: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  const held = (): Promise<"held"> => Promise.resolve("held");
  const unit = await runUnit(
    { models, lock: held, claim: held, shouldEnd: () => false, isOpen: () => true },
    work,
  );
  for (const { journal, entries } of journalsOf([unit])) await journal.save(models, entries);
  return unit.result;
}

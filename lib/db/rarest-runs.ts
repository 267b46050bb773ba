import type { Driver } from "./prepared/driver";

const SAMPLE_SIZE = 400;
const MAX_RUNS = 5;
/** A run that more of the sample holds costs more to look up than it narrows the search. */
const MAX_USEFUL_SHARE = 1 / 4;

function runsOf(word: string): string[] {
  const characters = [...word];
  return characters.slice(2).map((_, index) => characters.slice(index, index + 3).join(""));
}

/** Search texts from the oldest payments to the newest. */
async function readSample(driver: Driver): Promise<string[]> {
  const { dialect } = driver;
  const [[last] = []] = await driver.rowsOf(`SELECT max("seq") FROM "Payment"`, []);
  const seqs = Array.from({ length: SAMPLE_SIZE }, (_, index) =>
    Math.ceil((Number(last) * (index + 1)) / SAMPLE_SIZE),
  );
  const rows = await driver.rowsOf(
    `SELECT "searchText" FROM "Payment" WHERE "seq" ${dialect.among(dialect.placeholder(1))}`,
    [dialect.toList(seqs)],
  );
  return rows.map(([text]) => String(text));
}

/**
 * A trigram index reads through all payments that hold each run of three characters, and every customer's address
 * may end in the same domain. This picks the few runs that narrow a search most; the rows that they find must still
 * be checked for the words.
 */
export async function rarestRuns(driver: Driver, words: readonly string[]): Promise<string[]> {
  const runs = [...new Set(words.flatMap(runsOf))];
  if (runs.length <= 2) return runs;
  const sample = await readSample(driver);
  return runs
    .map((run) => ({ run, count: sample.filter((text) => text.includes(run)).length }))
    .sort((a, b) => a.count - b.count)
    .filter(
      ({ count }, place) => place === 0 || (place < MAX_RUNS && count <= sample.length * MAX_USEFUL_SHARE),
    )
    .map(({ run }) => run);
}

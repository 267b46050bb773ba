import type { Driver } from "./prepared/driver";

const SAMPLE_SIZE = 400;
const MAX_RUNS = 5;
/** A run that more of the sample holds costs more to look up than it narrows the search. */
const MAX_USEFUL_SHARE = 1 / 4;

/** Tells what is common before an index is asked. It steers a search, and never changes what that finds. */
export interface SearchSample {
  /** From the oldest payments to the newest. */
  texts: string[];
  /** About how many payments there are. */
  total: number;
}

export async function readSearchSample(driver: Driver): Promise<SearchSample> {
  const { dialect } = driver;
  const [[last] = []] = await driver.rowsOf(`SELECT max("seq") FROM "Payment"`, []);
  const total = Number(last);
  const seqs = Array.from({ length: SAMPLE_SIZE }, (_, index) =>
    Math.ceil((total * (index + 1)) / SAMPLE_SIZE),
  );
  const rows = await driver.rowsOf(
    `SELECT "searchText" FROM "Payment" WHERE "seq" ${dialect.among(dialect.placeholder(1))}`,
    [dialect.toList(seqs)],
  );
  return { texts: rows.map(([text]) => String(text)), total };
}

/** The runs of three characters, which are all that a trigram index knows. */
export function runsOf(words: readonly string[]): string[] {
  const runs = words.flatMap((word) => {
    const characters = [...word];
    return characters.slice(2).map((_, index) => characters.slice(index, index + 3).join(""));
  });
  return [...new Set(runs)];
}

/**
 * An index reads through all payments that hold each run, and every customer's address may end in the same domain.
 * These are the few runs that narrow a search most. The rows that they find must still be checked for the words.
 */
export function rarestRuns({ texts }: SearchSample, runs: readonly string[]): string[] {
  return runs
    .map((run) => ({ run, count: texts.filter((text) => text.includes(run)).length }))
    .sort((a, b) => a.count - b.count)
    .filter(
      ({ count }, place) => place === 0 || (place < MAX_RUNS && count <= texts.length * MAX_USEFUL_SHARE),
    )
    .map(({ run }) => run);
}

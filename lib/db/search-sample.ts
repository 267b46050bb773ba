import type { Driver } from "./driver";

const SAMPLE_SIZE = 400;
const MAX_GROWTH = 1.05;
const ENOUGH_SAMPLED_MATCHES = 8;
const MAX_RUNS = 5;
/** A run that more of the sample holds costs more to look up than it narrows the search. */
const MAX_USEFUL_SHARE = 1 / 4;

/** Tells what is common before an index is asked. */
export interface SearchSample {
  /** From the oldest payments to the newest. */
  texts: string[];
  /** The highest row number, and so about how many payments there are. */
  total: number;
}

async function readSample(driver: Driver, total: number): Promise<SearchSample> {
  const { dialect } = driver;
  const seqs = Array.from({ length: SAMPLE_SIZE }, (_, index) =>
    Math.ceil((total * (index + 1)) / SAMPLE_SIZE),
  );
  const rows = await driver.rowsOf(
    `SELECT "searchText" FROM "Payment" WHERE "seq" ${dialect.among(dialect.placeholder(1))}`,
    [dialect.toList(seqs)],
  );
  return { texts: rows.map(([text]) => String(text)), total };
}

/** Gives a sample, which is read anew once the payments have grown by a twentieth. */
export function searchSampler(driver: Driver): () => Promise<SearchSample> {
  let sample: SearchSample = { texts: [], total: 0 };
  return async () => {
    const [[last] = []] = await driver.rowsOf(`SELECT max("seq") FROM "Payment"`, []);
    if (Number(last) > sample.total * MAX_GROWTH) sample = await readSample(driver, Number(last));
    return sample;
  };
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

/** About how many payments hold all the words. Zero when the sample has too few of them to rule out chance. */
export function estimateMatches({ texts, total }: SearchSample, words: readonly string[]): number {
  const { length: count } = texts.filter((text) => words.every((word) => text.includes(word)));
  return count < ENOUGH_SAMPLED_MATCHES ? 0 : (count * total) / SAMPLE_SIZE;
}

import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { PrismaClient } from "@/lib/db/generated/postgres/client";
import type { Driver } from "@/lib/db/prepared/driver";
import { rarestRuns, readSearchSample, runsOf, type SearchSample } from "@/lib/db/search-sample";

/** With so many matches among so many of the newest payments, a list fills its first page without help. */
const [ENOUGH_NEW_MATCHES, NEWEST] = [60, 20_000];
const MAX_BOUNDED_MATCHES = 200_000;
/** Fewer matches in the sample could be chance. */
const ENOUGH_SAMPLED_MATCHES = 8;

/** As in the index. pg_trgm takes all punctuation for a space, so the space and the hyphen are given letters. */
const indexed = (text: string): string => `replace(replace(${text}, ' ', 'q'), '-', 'x')`;
const IS_INDEXED_WHOLE = /^[a-z\d -]+$/;

/** The index is slow for words that many payments hold. */
function isSurelyCommon({ texts, total }: SearchSample, words: readonly string[]): boolean {
  const { length: count } = texts.filter((text) => words.every((word) => text.includes(word)));
  return count >= ENOUGH_SAMPLED_MATCHES && (count / texts.length) * total > 3 * MAX_LISTED_MATCHES;
}

/** The planner takes common words for likely to meet, and would read the whole table to learn that they never do. */
async function byIndex<Row>(prisma: PrismaClient, sql: string, patterns: string[]): Promise<Row[]> {
  const [, rows] = await prisma.$transaction([
    prisma.$executeRaw`SET LOCAL enable_seqscan = off`,
    prisma.$queryRawUnsafe<Row[]>(sql, ...patterns),
  ]);
  return rows;
}

/** Lists the matches when they are few. When they are many, a scan in list order soon fills a page. */
export async function matchPayments(
  { prisma, driver }: { prisma: PrismaClient; driver: Driver },
  words: readonly string[],
): Promise<PaymentMatches> {
  const sample = await readSearchSample(driver);
  const runs = rarestRuns(
    sample,
    runsOf(words).filter((run) => IS_INDEXED_WHOLE.test(run)),
  );
  const keys = runs.length > 0 ? runs : words;
  const patterns = [...words, ...keys].map((text) => `%${text}%`);
  const holds = words.map((_, index) => `"searchText" LIKE $${index + 1}`).join(" AND ");
  const narrowed = keys.map(
    (_, index) => `${indexed(`"searchText"`)} LIKE ${indexed(`$${words.length + index + 1}`)}`,
  );
  const matching = `FROM "Payment" WHERE ${holds} AND ${narrowed.join(" AND ")}`;

  if (!isSurelyCommon(sample, words)) {
    const [found] = await byIndex<{ seqs: number[] }>(
      prisma,
      `SELECT ARRAY(SELECT seq ${matching} LIMIT ${MAX_LISTED_MATCHES + 1}) AS seqs`,
      patterns,
    );
    if (found && found.seqs.length <= MAX_LISTED_MATCHES) return { seq: { in: found.seqs } };
  }

  const many = { AND: words.map((word) => ({ searchText: { contains: word } })) };
  const newMatches = await driver.rowsOf(
    `SELECT FROM (SELECT "searchText" FROM "Payment" ORDER BY seq DESC LIMIT ${NEWEST}) AS newest
     WHERE ${holds} LIMIT ${ENOUGH_NEW_MATCHES}`,
    patterns.slice(0, words.length),
  );
  if (newMatches.length === ENOUGH_NEW_MATCHES) return many;

  // Matches that are all old: the scan starts where they do.
  const [old] = await byIndex<{ count: number; paidAt: Date; id: string }>(
    prisma,
    `SELECT count(*)::int, max("paidAt") AS "paidAt", max(id) AS id
     FROM (SELECT "paidAt", id ${matching} LIMIT ${MAX_BOUNDED_MATCHES}) AS matches`,
    patterns,
  );
  return old && old.count < MAX_BOUNDED_MATCHES
    ? { ...many, paidAt: { lte: old.paidAt }, id: { lte: old.id } }
    : many;
}

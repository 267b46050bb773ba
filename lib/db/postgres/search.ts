import type pg from "pg";
import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import { estimateMatches, rarestRuns, runsOf, type SearchSample } from "@/lib/db/search-sample";
import { STORED_TYPES } from "./driver";

/** With so many matches among so many of the newest payments, a list fills its first page without help. */
const [ENOUGH_NEW_MATCHES, NEWEST] = [60, 20_000];
const MAX_BOUNDED_MATCHES = 200_000;

/** As in the index. pg_trgm takes all punctuation for a space, so the space and the hyphen are given letters. */
const indexed = (text: string): string => `replace(replace(${text}, ' ', 'q'), '-', 'x')`;
const IS_INDEXED_WHOLE = /^[a-z\d -]+$/;

/** The planner takes common words for likely to meet, and would read the whole table to learn that they never do. */
async function byIndex<Row extends object>(pool: pg.Pool, text: string, values: string[]): Promise<Row[]> {
  const client = await pool.connect();
  try {
    const [, { rows }] = await Promise.all([
      client.query("BEGIN; SET LOCAL enable_seqscan = off"),
      client.query<Row>({ text, values, types: STORED_TYPES }),
      client.query("ROLLBACK"),
    ]);
    client.release();
    return rows;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/** Lists the matches when they are few. When they are many, a scan in list order soon fills a page. */
export async function matchPayments(
  pool: pg.Pool,
  sample: SearchSample,
  words: readonly string[],
): Promise<PaymentMatches> {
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

  // The index is slow for words that far more payments hold than could be listed.
  if (estimateMatches(sample, words) < 3 * MAX_LISTED_MATCHES) {
    const rows = await byIndex<{ seq: number; id: string }>(
      pool,
      `SELECT seq, id ${matching} LIMIT ${MAX_LISTED_MATCHES + 1}`,
      patterns,
    );
    if (rows.length <= MAX_LISTED_MATCHES)
      return { where: { seq: { in: rows.map(({ seq }) => seq) } }, ids: rows.map(({ id }) => id) };
  }

  const where = { AND: words.map((word) => ({ searchText: { contains: word } })) };
  const { rowCount: newMatches } = await pool.query(
    `SELECT FROM (SELECT "searchText" FROM "Payment" ORDER BY seq DESC LIMIT ${NEWEST}) AS newest
     WHERE ${holds} LIMIT ${ENOUGH_NEW_MATCHES}`,
    patterns.slice(0, words.length),
  );
  if (newMatches === ENOUGH_NEW_MATCHES) return { where };

  // Matches that are all old: the scan starts where they do.
  const [old] = await byIndex<{ count: number; paidAt: Date; id: string }>(
    pool,
    `SELECT count(*)::int, max("paidAt") AS "paidAt", max(id) AS id
     FROM (SELECT "paidAt", id ${matching} LIMIT ${MAX_BOUNDED_MATCHES}) AS matches`,
    patterns,
  );
  return { where, latest: old && old.count < MAX_BOUNDED_MATCHES ? old : undefined };
}

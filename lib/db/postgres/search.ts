import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { PrismaClient } from "@/lib/db/generated/postgres/client";

/** The trigram index is slow for a word that most payments hold. Reading this many of the newest shows such a word. */
const NEWEST = 20_000;
/** With so many matches among the newest, a list fills its first page without help. */
const ENOUGH_NEW_MATCHES = 60;
const MAX_BOUNDED_MATCHES = 200_000;

/** As in the index. pg_trgm takes all punctuation for a space, so the space itself is given a letter. */
const indexed = (text: string): string => `replace(${text}, ' ', 'q')`;

/** The planner takes common words for likely to meet, and would read the whole table to learn that they never do. */
async function byIndex<Row>(prisma: PrismaClient, sql: string, patterns: string[]): Promise<Row[]> {
  const [, rows] = await prisma.$transaction([
    prisma.$executeRaw`SET LOCAL enable_seqscan = off`,
    prisma.$queryRawUnsafe<Row[]>(sql, ...patterns),
  ]);
  return rows;
}

/** Lists the matches when they are few. When they are many, a scan in list order soon fills a page. */
export async function matchPayments(prisma: PrismaClient, words: readonly string[]): Promise<PaymentMatches> {
  const patterns = words.map((word) => `%${word}%`);
  const each = (condition: (pattern: string) => string): string =>
    words.map((_, index) => condition(`$${index + 1}`)).join(" AND ");
  const holds = each((pattern) => `"searchText" LIKE ${pattern}`);
  const matching = `FROM "Payment" WHERE ${holds} AND ${each((pattern) => `${indexed(`"searchText"`)} LIKE ${indexed(pattern)}`)}`;
  const many = { AND: words.map((word) => ({ searchText: { contains: word } })) };

  const [{ count: newMatches } = { count: 0 }] = await prisma.$queryRawUnsafe<{ count: number }[]>(
    `SELECT count(*)::int FROM (
       SELECT FROM (SELECT "searchText" FROM "Payment" ORDER BY seq DESC LIMIT ${NEWEST}) AS newest
       WHERE ${holds} LIMIT ${MAX_LISTED_MATCHES + 1}
     ) AS matches`,
    ...patterns,
  );
  if (newMatches > MAX_LISTED_MATCHES) return many;

  const most = newMatches < ENOUGH_NEW_MATCHES ? MAX_BOUNDED_MATCHES : MAX_LISTED_MATCHES + 1;
  const [found] = await byIndex<{ count: number; seqs: number[] | null; paidAt: Date; id: string }>(
    prisma,
    `SELECT count(*)::int, (array_agg(seq))[:${MAX_LISTED_MATCHES}] AS seqs, max("paidAt") AS "paidAt", max(id) AS id
     FROM (SELECT seq, "paidAt", id ${matching} LIMIT ${most}) AS matches`,
    patterns,
  );
  if (!found || found.count <= MAX_LISTED_MATCHES) return { seq: { in: found?.seqs ?? [] } };
  // Matches that are all old: the scan starts where they do.
  return found.count < most ? { ...many, paidAt: { lte: found.paidAt }, id: { lte: found.id } } : many;
}

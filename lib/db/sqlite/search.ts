import type { Prisma } from "@/lib/db/models";
import type { Connection } from "./connect";

/** The trigram index knows nothing of shorter words. */
const MIN_INDEXED_LENGTH = 3;
const MAX_LISTED_MATCHES = 500;

/** Narrows by the index when few payments match. When many do, a scan in list order soon fills a page. */
export function narrowBySearchIndex(
  { sqlite }: Connection,
  words: readonly string[],
): Prisma.PaymentWhereInput {
  const phrases = words
    .filter((word) => [...word].length >= MIN_INDEXED_LENGTH)
    .map((word) => `"${word.replaceAll('"', '""')}"`);
  if (phrases.length === 0) return {};
  const matches = sqlite
    .prepare<[string, number], bigint>(
      `SELECT rowid FROM "PaymentSearch" WHERE "PaymentSearch" MATCH ? LIMIT ?`,
    )
    .pluck()
    .all(phrases.join(" "), MAX_LISTED_MATCHES + 1);
  return matches.length > MAX_LISTED_MATCHES ? {} : { seq: { in: matches.map(Number) } };
}

import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { Connection } from "./connect";

function findRows({ sqlite }: Connection, match: string, order: "ASC" | "DESC", limit: number): number[] {
  return sqlite
    .prepare<[string, number], bigint>(
      `SELECT rowid FROM "PaymentSearch" WHERE "PaymentSearch" MATCH ? ORDER BY rowid ${order} LIMIT ?`,
    )
    .pluck()
    .all(match, limit)
    .map(Number);
}

/** Lists the matches when they are few. When they are many, a scan in list order soon fills a page. */
export function matchPayments(connection: Connection, words: readonly string[]): PaymentMatches {
  const match = words.map((word) => `"${word.replaceAll('"', '""')}"`).join(" ");
  const oldest = findRows(connection, match, "ASC", MAX_LISTED_MATCHES + 1);
  if (oldest.length <= MAX_LISTED_MATCHES) return { seq: { in: oldest } };
  const [newest] = findRows(connection, match, "DESC", 1);
  return {
    // Lets the scan pass over other payments within its index. Negated, so that SQLite does not drive by them.
    NOT: [{ seq: { lt: oldest[0] } }, { seq: { gt: newest } }],
    AND: words.map((word) => ({ searchText: { contains: word } })),
  };
}

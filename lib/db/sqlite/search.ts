import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { Connection } from "./connect";

const MATCHES = `SELECT rowid FROM "PaymentSearch" WHERE "PaymentSearch" MATCH @match`;

/** Bounds that hold for every payment from the first match to the last. */
const BOUNDS = `
  SELECT max("paidAt") AS "paidAt", max("id") AS "id" FROM "PaymentSearch_span"
  WHERE "span" BETWEEN @first / 1024 AND (${MATCHES} ORDER BY rowid DESC LIMIT 1) / 1024`;

/** Lists the matches when they are few. When they are many, a scan in list order soon fills a page. */
export function matchPayments({ sqlite }: Connection, words: readonly string[]): PaymentMatches {
  const match = words.map((word) => `"${word.replaceAll('"', '""')}"`).join(" ");
  const rows = sqlite
    .prepare<object, bigint>(`${MATCHES} ORDER BY rowid LIMIT ${MAX_LISTED_MATCHES + 1}`)
    .pluck()
    .all({ match });
  if (rows.length <= MAX_LISTED_MATCHES) return { seq: { in: rows.map(Number) } };
  const [first] = rows;
  const bounds = sqlite.prepare<object, { paidAt: bigint; id: string }>(BOUNDS).get({ match, first });
  return {
    AND: words.map((word) => ({ searchText: { contains: word } })),
    // Negated, so that SQLite uses it to pass over index entries and not to choose an index.
    NOT: { seq: { lt: Number(first) } },
    ...(bounds && { paidAt: { lte: new Date(Number(bounds.paidAt)) }, id: { lte: bounds.id } }),
  };
}

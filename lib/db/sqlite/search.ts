import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { Driver } from "@/lib/db/driver";
import { rarestRuns, runsOf, type SearchSample } from "@/lib/db/search-sample";

const CANDIDATES = `FROM "PaymentSearch" WHERE "PaymentSearch" MATCH ?`;

/** Bounds that hold for every payment from the first match to the last candidate. */
const BOUNDS = `
  SELECT max("paidAt"), max("id") FROM "PaymentSearch_span"
  WHERE "span" BETWEEN ? / 1024 AND (SELECT rowid ${CANDIDATES} ORDER BY rowid DESC LIMIT 1) / 1024`;

/** Lists the matches when they are few. When they are many, a scan in list order soon fills a page. */
export async function matchPayments(
  driver: Driver,
  sample: SearchSample,
  words: readonly string[],
): Promise<PaymentMatches> {
  const runs = rarestRuns(sample, runsOf(words));
  const match = runs.map((run) => `"${run.replaceAll('"', '""')}"`).join(" ");
  const rows = await driver.rowsOf(
    `SELECT "seq", "id" FROM (SELECT rowid AS found ${CANDIDATES}) CROSS JOIN "Payment" ON "seq" = found
     WHERE ${words.map(() => `instr("searchText", ?)`).join(" AND ")} ORDER BY found LIMIT ${MAX_LISTED_MATCHES + 1}`,
    [match, ...words],
  );
  if (rows.length <= MAX_LISTED_MATCHES)
    return {
      where: { seq: { in: rows.map(([seq]) => Number(seq)) } },
      ids: rows.map(([, id]) => String(id)),
    };
  const [[first] = []] = rows;
  const [[paidAt, id] = []] = await driver.rowsOf(BOUNDS, [first, match]);
  return {
    where: {
      AND: words.map((word) => ({ searchText: { contains: word } })),
      // Negated, so that SQLite uses it to pass over index entries and not to choose an index.
      NOT: { seq: { lt: Number(first) } },
    },
    latest: { paidAt: new Date(Number(paidAt)), id: String(id) },
  };
}

import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { Driver } from "@/lib/db/prepared/driver";
import { rarestRuns, readSearchSample, runsOf } from "@/lib/db/search-sample";

const CANDIDATES = `SELECT rowid FROM "PaymentSearch" WHERE "PaymentSearch" MATCH ?`;
const HOLDS_WORD = ` AND (SELECT instr("searchText", ?) FROM "Payment" WHERE "seq" = "PaymentSearch".rowid)`;

/** Bounds that hold for every payment from the first match to the last candidate. */
const BOUNDS = `
  SELECT max("paidAt"), max("id") FROM "PaymentSearch_span"
  WHERE "span" BETWEEN ? / 1024 AND (${CANDIDATES} ORDER BY rowid DESC LIMIT 1) / 1024`;

/** Lists the matches when they are few. When they are many, a scan in list order soon fills a page. */
export async function matchPayments(driver: Driver, words: readonly string[]): Promise<PaymentMatches> {
  const runs = rarestRuns(await readSearchSample(driver), runsOf(words));
  const match = runs.map((run) => `"${run.replaceAll('"', '""')}"`).join(" ");
  const unchecked = words.filter((word) => !runs.includes(word));
  const rows = await driver.rowsOf(
    `${CANDIDATES}${HOLDS_WORD.repeat(unchecked.length)} ORDER BY rowid LIMIT ${MAX_LISTED_MATCHES + 1}`,
    [match, ...unchecked],
  );
  if (rows.length <= MAX_LISTED_MATCHES) return { seq: { in: rows.map(([seq]) => Number(seq)) } };
  const [[first] = []] = rows;
  const [[paidAt, id] = []] = await driver.rowsOf(BOUNDS, [first, match]);
  return {
    AND: words.map((word) => ({ searchText: { contains: word } })),
    // Negated, so that SQLite uses it to pass over index entries and not to choose an index.
    NOT: { seq: { lt: Number(first) } },
    paidAt: { lte: new Date(Number(paidAt)) },
    id: { lte: String(id) },
  };
}

import { LRUCache } from "lru-cache";
import { z } from "zod";
import { startOfDate } from "@/lib/base/calendar/business-day";
import { HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { fingerprintOf, sha256 } from "@/lib/base/text/hash";
import { writeJson } from "@/lib/base/text/parse-json";
import type { Fetched } from "@/lib/core/sending/sale-source";
import { randomToken } from "@/lib/platform/context/secrets";
import { addFetched, nothingFetched } from "@/lib/providers/shared/fetched-rows";
import { type DayRequest, FetchError, fetchErrorOf, type Page } from "@/lib/providers/shared/http/http-sales";
import { looseInteger } from "@/lib/providers/shared/wire-values";
import { addPage, type DayRows, type Mention, provenSale, startDayRows } from "./connect-day-rows";
import { readDetails } from "./connect-details";
import { callIyzico, type Settings } from "./connect-request";
import { IYZICO_PATHS } from "./wire";

type Request = DayRequest<Settings>;

/**
 * iyzico promises no order of rows, so a sale's total is known only when all of the day has been read. The day is
 * gathered in memory first, and then handed out in the order of its ids.
 */
interface Reading {
  day: DayRows;
  pagesRead: number;
  rowsRead: number;
  /** Of each page, to notice one that comes again. */
  prints: Set<string>;
  /** Set once the last page is in. */
  ids?: string[];
  usedAt: number;
}

export const MAX_ROWS_OF_DAY = 300_000;
const MAX_PAGES_OF_DAY = 10_000;
/** One page of ours takes at most this many requests, and holds at most this many sales. */
const MAX_REQUESTS = 10;
const MAX_SALES = 200;
const MAX_IDLE_MS = 15 * MINUTE_MS;
const DETAILS_LIFE_MS = HOUR_MS;

/** Only caches. A process that lacks a reading gathers the day again, and goes on after the cursor's id. */
const readings = new LRUCache<string, Reading>({ max: 32, ttl: MAX_IDLE_MS, ttlAutopurge: true });
/** Recent days are read every few minutes, and their refunds would otherwise cost a request each time. */
const refundedSales = new LRUCache<string, { fetched: Fetched; readAt: number }>({ max: 5000 });

const pageSchema = z.object({
  transactions: z.array(z.unknown()),
  currentPage: looseInteger,
  totalPageCount: looseInteger,
});

function readingFor({ desk, account: { timeZone }, date }: Request, name: string): Reading {
  const now = desk.clock.now();
  const kept = readings.get(name);
  const bounds: [Date, Date] = [startOfDate(date, timeZone), startOfDate(date, timeZone, 1)];
  const reading: Reading =
    kept && now.getTime() - kept.usedAt <= MAX_IDLE_MS
      ? kept
      : {
          day: startDayRows(timeZone, bounds, now),
          pagesRead: 0,
          rowsRead: 0,
          prints: new Set(),
          usedAt: 0,
        };
  reading.usedAt = now.getTime();
  return reading;
}

async function gatherPage(request: Request, reading: Reading): Promise<void> {
  const page = reading.pagesRead + 1;
  const query = { locale: "tr", transactionDate: request.date, page: String(page) };
  const answer = await callIyzico(request, { path: IYZICO_PATHS.transactions, query }, pageSchema);
  if (answer.failure) throw fetchErrorOf(answer);
  const { transactions: rows, currentPage, totalPageCount } = answer.value;
  // Without a count of pages, the first empty one ends the day.
  const pageCount = /^\d+$/.test(totalPageCount ?? "") ? Number(totalPageCount) : null;
  const print = sha256(writeJson(rows));
  if (rows.length > 0 && (reading.prints.has(print) || Number(currentPage ?? page) !== page))
    throw new FetchError("unreadable", `iyzico answered with another page than page ${page}.`);
  if (rows.length === 0 && pageCount !== null && pageCount > 1 && page <= pageCount)
    throw new FetchError("unreadable", `Page ${page} of iyzico's ${pageCount} is empty.`);
  if (page > MAX_PAGES_OF_DAY || reading.rowsRead + rows.length > MAX_ROWS_OF_DAY)
    throw new FetchError(
      "unreadable",
      `The day has over ${MAX_ROWS_OF_DAY} rows or ${MAX_PAGES_OF_DAY} pages.`,
    );

  addPage(reading.day, rows);
  reading.prints.add(print);
  reading.pagesRead = page;
  reading.rowsRead += rows.length;
  if (rows.length === 0 || (pageCount !== null && page >= pageCount))
    reading.ids = [...reading.day.payments.keys()].sort();
}

/**
 * A return is always taken from the details: the daily row has no known sign or status, and its id may be another
 * than there, so that one refund would count twice.
 */
async function explain(
  request: Request,
  day: DayRows,
  id: string,
  { sale, returns = [] }: Mention,
): Promise<Fetched> {
  const { listed, ...fetched } = await readDetails(request, "id", id);
  const shown = listed.get(id);
  const count = (type: string): number => returns.filter((name) => name.startsWith(`${type} `)).length;
  const isBehind = !shown || count("REFUND") > shown.refund || (count("CANCEL") > 0 && shown.cancel === 0);
  if (isBehind && fetched.badRows.length === 0)
    fetched.badRows.push({
      saleId: id,
      field: shown ? "refunds" : "paymentId",
      mayBeReturn: returns.length > 0,
    });
  if (sale && sale.items.length > 1 && fetched.sales[0]?.amount === sale.amount) day.pricesAreOfItems = true;
  return fetched;
}

async function handOut(
  request: Request,
  { day, ids = [] }: Reading,
  after: string,
): Promise<Fetched & { last: string | null }> {
  const page = nothingFetched();
  const now = request.desk.clock.now().getTime();
  const start = ids.findIndex((id) => id > after);
  let [last, requests] = [after, 0];
  for (const id of start < 0 ? [] : ids.slice(start, start + MAX_SALES)) {
    const mention = day.payments.get(id) ?? {};
    const sale = provenSale(day, mention);
    if (sale) page.sales.push(sale);
    else {
      const key = fingerprintOf([
        request.account.id,
        request.settings,
        day.timeZone,
        id,
        mention.returns ?? [],
      ]);
      const kept = refundedSales.get(key);
      const isFresh = kept && Math.abs(now - kept.readAt) < DETAILS_LIFE_MS;
      if (!isFresh && ++requests > MAX_REQUESTS) break;
      const fetched = isFresh ? kept.fetched : await explain(request, day, id, mention);
      const isSettled = fetched.badRows.length === 0 && fetched.returns.every(({ unsure }) => !unsure);
      if (!isFresh && isSettled && fetched.returns.length > 0)
        refundedSales.set(key, { fetched, readAt: now });
      addFetched(page, fetched);
    }
    last = id;
  }
  if (last < (ids.at(-1) ?? "")) return { ...page, last };
  return { ...page, badRows: page.badRows.concat(day.badRows), last: null };
}

/** A cursor is the reading's name, a count that makes each one new, and the last id that was handed out. */
export async function listDay(request: Request): Promise<Page> {
  const [, name = randomToken(12), step = "0", after = ""] =
    /^(\S+) (\d+) (.*)$/.exec(request.cursor ?? "") ?? [];
  const reading = readingFor(request, name);
  for (let count = 0; !reading.ids && count < MAX_REQUESTS; count += 1) await gatherPage(request, reading);
  const { last, ...page } = reading.ids
    ? await handOut(request, reading, after)
    : { ...nothingFetched(), last: after };
  if (last === null) readings.delete(name);
  else readings.set(name, reading);
  return { ...page, next: last === null ? null : `${name} ${Number(step) + 1} ${last}` };
}

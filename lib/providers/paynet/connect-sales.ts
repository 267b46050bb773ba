import { LRUCache } from "lru-cache";
import { z } from "zod";
import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import { writeJson } from "@/lib/base/text/parse-json";
import { MAX_ROWS_PER_READ } from "@/lib/core/payments/duplicates";
import type { Fetched } from "@/lib/core/sending/sale-source";
import { sortCode } from "@/lib/core/sending/sort-code";
import { nothingFetched } from "@/lib/providers/shared/fetched-rows";
import {
  FetchError,
  fetchErrorOf,
  type HttpFetch,
  type HttpSales,
  type Page,
} from "@/lib/providers/shared/http/http-sales";
import { advance, cursorOf, positionOf } from "@/lib/providers/shared/http/list-position";
import { unreadable } from "@/lib/providers/shared/http/sort-result";
import { looseBoolean } from "@/lib/providers/shared/wire-values";
import { headersOf, KNOWN_CODES, resultOf, type Settings } from "./connect-request";
import { addReversal, addSale, mayBeSale, paidAtOf, type Row, rowOf } from "./connect-rows";
import { PAYNET_CODES, PAYNET_PATHS } from "./wire";

type Request = HttpFetch<Settings>;

const PAGE_SIZE = 200;
/** For the refunds of one sale, which cannot be asked for by themselves. */
const MAX_PAGES_OF_FIND = 25;
/** Marks a day's cursor once its sales are read and its refunds follow. */
const REFUNDS = "refunds";

const answerSchema = z.object({ has_more: looseBoolean, Data: z.array(z.unknown()) });

/** Only a cache, of the plain number that each `xact_id` was found to have. */
const plainIds = new LRUCache<string, string>({ max: 20_000 });

async function ask(
  { client, settings }: Request,
  path: string,
  fields: object,
): Promise<{ rows: Row[]; hasMore: boolean | null }> {
  const reply = await client.request({
    method: "POST",
    path,
    headers: headersOf(settings),
    body: writeJson(fields),
  });
  if (reply.failure) throw fetchErrorOf(reply);
  const { code, message } = resultOf(reply);
  if (path === PAYNET_PATHS.check && code === String(PAYNET_CODES.noData))
    return { rows: [], hasMore: false };
  if (code !== null && code !== String(PAYNET_CODES.success))
    throw fetchErrorOf({ failure: sortCode(KNOWN_CODES, { code, message }, "refusal") });
  const answer = reply.ok ? answerSchema.safeParse(reply.json).data : undefined;
  if (!answer) throw fetchErrorOf({ failure: unreadable(reply) });
  return { rows: answer.Data.map(rowOf), hasMore: answer.has_more };
}

/** Whether `datbi` is included is not documented, so it is the day after `to`. */
async function readPage(
  request: Request,
  path: string,
  [from, to]: [string, string],
  cursor: string | null,
): Promise<{ rows: Row[]; next: string | null }> {
  const at = positionOf(cursor);
  const datbi = dateIn(startOfDate(to, "UTC", 1), "UTC");
  const { rows, hasMore } = await ask(request, path, {
    datab: from,
    datbi,
    limit: PAGE_SIZE,
    starting_after: at.rows,
  });
  if (rows.length === 0 && hasMore)
    throw new FetchError("unreadable", "Paynet says that more rows follow, but gives none.");
  if (rows.length === 0) return { rows, next: null };
  const after = advance(
    at,
    rows.map((row) => (row.id === null ? row : { ...row, xact_id: null })),
  );
  return { rows, next: hasMore === false ? null : cursorOf(after) };
}

async function plainIdOf(request: Request, xactId: string): Promise<string | null> {
  const key = `${request.account.id} ${xactId}`;
  const id =
    plainIds.get(key) ??
    (await ask(request, PAYNET_PATHS.check, { xact_id: xactId })).rows.find(mayBeSale)?.id;
  if (id) plainIds.set(key, id);
  return id ?? null;
}

/** Only the plain number tells a sale that we have from a new one, and the list may lack it. */
async function withPlainId(request: Request, row: Row): Promise<Row> {
  return row.id !== null || row.xact_id === null
    ? row
    : { ...row, id: await plainIdOf(request, row.xact_id) };
}

/** A shop's record of the order may have another `xact_id` of the same sale. The sale then takes that, so that they meet. */
async function adoptRecordedIds(request: Request, { sales }: Fetched): Promise<void> {
  const { read } = request.desk.db;
  // The index of orders starts with the partner.
  const partners = await read.partner.findMany({ select: { id: true } });
  const recorded = await read.payment.findMany({
    where: {
      partnerId: { in: partners.map(({ id }) => id) },
      orderId: { in: sales.flatMap(({ orderId }) => orderId ?? []) },
      providerAccountId: request.account.id,
    },
    take: MAX_ROWS_PER_READ,
  });
  for (const { orderId, providerReference, providerSaleId, fetchedAs, retiredAt } of recorded) {
    if (!providerReference || providerSaleId || fetchedAs || retiredAt) continue;
    const ofOrder = sales.filter((sale) => sale.orderId === orderId);
    if (ofOrder.some(({ refundAs }) => refundAs === providerReference)) continue;
    const id = await plainIdOf(request, providerReference);
    for (const sale of ofOrder) if (sale.id === id) sale.refundAs = providerReference;
  }
}

/** Paynet is asked by `xact_id`, while a payment that was fetched goes by its plain number. */
async function xactIdOf({ desk, account }: Request, text: string): Promise<string> {
  const fetched = await desk.db.read.payment.findMany({ where: { fetchedAs: text } });
  return fetched.find(({ providerAccountId }) => providerAccountId === account.id)?.providerReference ?? text;
}

async function listSales(request: Request, date: string, cursor: string | null): Promise<Page> {
  const { timeZone } = request.account;
  const { rows, next } = await readPage(request, PAYNET_PATHS.list, [date, date], cursor);
  const fetched = nothingFetched();
  for (const row of rows.filter(mayBeSale)) {
    const paidAt = paidAtOf(row, timeZone);
    if (!paidAt || dateIn(paidAt, timeZone) <= date)
      addSale(fetched, await withPlainId(request, row), timeZone);
  }
  await adoptRecordedIds(request, fetched);
  return { ...fetched, next };
}

async function listReversals(
  request: Request,
  dates: [string, string],
  cursor: string | null,
): Promise<Page> {
  const { rows, next } = await readPage(request, PAYNET_PATHS.reversals, dates, cursor);
  const fetched = nothingFetched();
  for (const row of rows) addReversal(fetched, row, request.account.timeZone);
  return { ...fetched, next };
}

const todayOf = ({ desk, account }: Request): string => dateIn(desk.clock.now(), account.timeZone);

async function addReturnsOfSales(request: Request, fetched: Fetched): Promise<void> {
  const [since] = fetched.sales.map(({ paidAt }) => dateIn(paidAt, request.account.timeZone)).sort();
  if (!since) return;
  const isOfSale = ({ saleId }: { saleId: string | null }): boolean =>
    fetched.sales.some(({ id }) => id === saleId);
  let cursor: string | null = null;
  for (let pages = 0; pages < MAX_PAGES_OF_FIND; pages += 1) {
    const page: Page = await listReversals(request, [since, todayOf(request)], cursor);
    fetched.returns.push(...page.returns.filter(isOfSale));
    fetched.badRows.push(...page.badRows.filter(isOfSale));
    cursor = page.next;
    if (cursor === null) return;
  }
  throw new FetchError(
    "unreadable",
    `Paynet lists over ${MAX_PAGES_OF_FIND} pages of refunds since this sale.`,
  );
}

/** The refund list may go by the refund's date or by the sale's. `listReturns` covers both, and a day's list is sooner. */
export const paynetSales: HttpSales<Settings> = {
  async listDay({ date, cursor, ...request }) {
    if (!cursor?.startsWith(REFUNDS)) {
      const page = await listSales(request, date, cursor);
      return { ...page, next: page.next ?? REFUNDS };
    }
    const page = await listReversals(request, [date, date], cursor);
    return { ...page, next: page.next && `${REFUNDS} ${page.next}` };
  },

  listReturns: (request) => listReversals(request, [request.salesSince, todayOf(request)], request.cursor),

  async find({ by, text, ...request }) {
    const xactId = by === "id" ? await xactIdOf(request, text) : null;
    const { rows } = await ask(
      request,
      PAYNET_PATHS.check,
      xactId ? { xact_id: xactId } : { reference_no: text },
    );
    const fetched = nothingFetched();
    // The text that found it is the one that a shop's record of it has.
    for (const row of rows.filter(mayBeSale))
      addSale(fetched, { ...row, xact_id: xactId ?? row.xact_id }, request.account.timeZone);
    await adoptRecordedIds(request, fetched);
    await addReturnsOfSales(request, fetched);
    return fetched;
  },
};

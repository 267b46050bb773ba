import { z } from "zod";
import { dateIn } from "@/lib/base/calendar/business-day";
import type { Fetched } from "@/lib/core/sending/sale-source";
import { addFetched, nothingFetched } from "@/lib/providers/shared/fetched-rows";
import {
  FetchError,
  fetchErrorOf,
  type HttpFetch,
  type HttpSales,
} from "@/lib/providers/shared/http/http-sales";
import { advance, cursorOf, type Position, positionOf } from "@/lib/providers/shared/http/list-position";
import { unreadable } from "@/lib/providers/shared/http/sort-result";
import { looseInteger, looseText } from "@/lib/providers/shared/wire-values";
import { type Listed, listedOf, readReversals, readSales, type Reversal, reversalOf } from "./connect-rows";
import { requestWithToken, type Settings } from "./connect-token";
import { NETAHSILAT_PATHS as PATHS } from "./wire";

type Request = HttpFetch<Settings>;
type Filter = Record<string, string>;

const PAGE_SIZE = 200;
/** For the reversals of one day's sales, or of one sale, which are all needed at once. */
const MAX_REVERSAL_PAGES = 50;
const MAX_SALES_OF_FIND = 20;

const isNothing = (value: unknown): boolean => !value || (Array.isArray(value) && value.length === 0);

const answerSchema = z.object({
  statusCode: looseInteger,
  message: looseText,
  data: z.unknown().optional(),
  error: z.unknown().optional(),
  errors: z.unknown().optional(),
  exceptions: z.unknown().optional(),
});

function datesOf(from: string, to: string): Filter {
  return { StartDate: `${from}T00:00:00`, EndDate: `${to}T23:59:59.9999999` };
}

/** No answer tells how many pages there are, and a page may be smaller than we ask. So only an empty one ends a list. */
async function readPage(
  request: Request,
  list: string,
  filter: Filter,
  { pages }: Position,
): Promise<unknown[]> {
  const query = new URLSearchParams({ page: String(pages + 1), pageSize: String(PAGE_SIZE), ...filter });
  const reply = await requestWithToken(request, { method: "GET", path: `${list}?${query.toString()}` });
  if (reply.failure) throw fetchErrorOf(reply);
  const { statusCode, message, data, ...errors } = answerSchema.safeParse(reply.json).data ?? {};
  if (!reply.ok || (statusCode ?? "200") !== "200" || !Object.values(errors).every(isNothing))
    throw new FetchError(
      "provider_error",
      message ?? `Netahsilat answered with status ${statusCode ?? reply.status}.`,
    );
  if (!Array.isArray(data)) throw fetchErrorOf({ failure: unreadable(reply) });
  return data as unknown[];
}

async function readAllReversals(request: Request, filter: Filter): Promise<Reversal[]> {
  const all: Reversal[] = [];
  for (let at = positionOf(null); at.pages <= MAX_REVERSAL_PAGES;) {
    const rows = (await readPage(request, PATHS.reversals, filter, at)).map(reversalOf);
    if (rows.length === 0) return all;
    at = advance(at, rows);
    all.push(...rows);
  }
  throw new FetchError("unreadable", `These sales have over ${MAX_REVERSAL_PAGES} pages of refunds.`);
}

/** A refund that was paid between the two readings would be in `lastAmount` and among the reversals, and count twice. */
async function requireUnchanged(
  rows: Listed[],
  { returns }: Fetched,
  readAgain: () => Promise<Listed[]>,
): Promise<void> {
  const refunded = rows.filter((row) => returns.some(({ saleId }) => saleId === row.referenceNumber));
  if (refunded.length === 0) return;
  const left = new Map((await readAgain()).map((row) => [row.referenceNumber, row.lastAmount]));
  if (refunded.some((row) => left.get(row.referenceNumber) !== row.lastAmount))
    throw new FetchError("provider_error", "Netahsilat's list changed while it was being read.");
}

export const netahsilatSales: HttpSales<Settings> = {
  async listDay({ date, cursor, ...request }) {
    const [at, filter, { timeZone }] = [positionOf(cursor), datesOf(date, date), request.account];
    const readListed = async (): Promise<Listed[]> =>
      (await readPage(request, PATHS.payments, filter, at)).map(listedOf);
    const rows = await readListed();
    if (rows.length === 0) return { ...nothingFetched(), next: null };
    const next = cursorOf(advance(at, rows));
    const reversals = await readAllReversals(request, filter);
    // Later refunds would then be missing, and each refunded sale's amount too low.
    if (
      reversals.some(
        ({ payment }) =>
          /^\d{4}-/.test(payment.transactionDate ?? "") && !payment.transactionDate?.startsWith(date),
      )
    )
      throw new FetchError("unreadable", "Netahsilat does not list refunds by the date of their sale.");
    const fetched = readSales(rows, readReversals(reversals, timeZone), timeZone);
    await requireUnchanged(rows, fetched, readListed);
    return { ...fetched, next };
  },

  async listReturns({ salesSince, cursor, ...request }) {
    const [at, { timeZone }] = [positionOf(cursor), request.account];
    const filter = datesOf(salesSince, dateIn(request.desk.clock.now(), timeZone));
    const rows = (await readPage(request, PATHS.reversals, filter, at)).map(reversalOf);
    return { ...readReversals(rows, timeZone), next: rows.length === 0 ? null : cursorOf(advance(at, rows)) };
  },

  async find({ by, text, ...request }) {
    const { timeZone } = request.account;
    const filter = { [by === "id" ? "referenceCode" : "clientReferenceCode"]: text };
    const readListed = async (): Promise<Listed[]> =>
      (await readPage(request, PATHS.payments, filter, positionOf(null)))
        .map(listedOf)
        .filter((row) => (by === "id" ? row.referenceNumber : row.clientReferenceNumber) === text);
    const rows = await readListed();
    if (rows.length > MAX_SALES_OF_FIND)
      throw new FetchError("unreadable", `Over ${MAX_SALES_OF_FIND} sales have this number.`);
    const fetched = nothingFetched();
    for (const row of rows) {
      const referenceCode = row.referenceNumber;
      const reversals = referenceCode ? await readAllReversals(request, { referenceCode }) : [];
      addFetched(fetched, readSales([row], readReversals(reversals, timeZone), timeZone));
    }
    await requireUnchanged(rows, fetched, readListed);
    return fetched;
  },
};

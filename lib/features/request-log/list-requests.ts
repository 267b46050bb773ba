import { z } from "zod";
import { dateRange } from "@/lib/base/calendar/business-day";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { tidyForeignText } from "@/lib/base/text/schemas";
import { readRefundNumber } from "@/lib/core/refunds/refund-number";
import type { Reader } from "@/lib/db/database";
import { type Prisma, RequestOutcome } from "@/lib/db/models";
import { afterCursor, type Page, pagingShape, readCursor, toPage, writeCursor } from "@/lib/db/page";
import { inBothModes } from "@/lib/db/reader-in-mode";
import { MAX_QUERY_LENGTH } from "@/lib/features/search/read-query";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { PROTOCOL_NAMES } from "./protocol-names";

const MAX_SEARCH_HITS = 500;
/** Partners may share a reference. */
const MAX_PAYMENTS = 10;
const MAX_ITEMS = 200;
const MAX_PARTNERS_APART = 30;

export const requestFilterSchema = z.strictObject({
  q: z.string().max(MAX_QUERY_LENGTH).nullish(),
  partnerId: z.uuid().nullish(),
  protocol: z.enum(PROTOCOL_NAMES).nullish(),
  outcome: z.enum(RequestOutcome).nullish(),
  /** Dates in the business's time zone, both included. */
  from: dateSchema.nullish(),
  to: dateSchema.nullish(),
  ...pagingShape,
});

type RequestFilter = z.output<typeof requestFilterSchema>;
type Period = ReturnType<typeof dateRange>;

const SUMMARY = {
  seq: true,
  id: true,
  receivedAt: true,
  protocol: true,
  method: true,
  path: true,
  partnerId: true,
  subject: true,
  outcome: true,
  refundStatus: true,
  httpStatus: true,
} satisfies Prisma.ApiRequestSelect;

export type RequestSummary = Prisma.ApiRequestGetPayload<{ select: typeof SUMMARY }>;

/** Every name under which a request can have meant the payment that `q` names. */
async function subjectsOf(reader: Reader, q: string): Promise<string[]> {
  const number = readRefundNumber(q);
  const refund = await reader.refund.findUnique({ where: number === null ? { id: q } : { number } });
  const payments = await reader.payment.findMany({
    where: { OR: [{ id: refund?.paymentId ?? q }, { reference: q }] },
    take: MAX_PAYMENTS,
  });
  const items = await reader.item.findMany({
    where: { paymentId: { in: payments.map(({ id }) => id) } },
    take: MAX_ITEMS,
  });
  return [
    ...[q, refund?.id ?? q],
    ...payments.flatMap(({ orderId }) => orderId ?? []),
    ...[...payments, ...items].flatMap(({ id, reference }) => [id, reference]),
  ];
}

/** The latest requests that `q` names. */
async function search(reader: Reader, q: string): Promise<RequestSummary[]> {
  const find = (where: Prisma.ApiRequestWhereInput): Promise<RequestSummary[]> =>
    reader.apiRequest.findMany({ where, select: SUMMARY, orderBy: { seq: "desc" }, take: MAX_SEARCH_HITS });
  // Paytalya's traceId is the request's id behind a prefix.
  const byId = await find({ id: q.replace(/^trc_/, "") });
  return byId.length > 0 ? byId : find({ subject: { in: await subjectsOf(reader, q) } });
}

function newestFirst(a: RequestSummary, b: RequestSummary): number {
  return b.receivedAt.getTime() - a.receivedAt.getTime() || b.seq - a.seq;
}

/** Done here, because the database would use a filter's index in place of the search's, and walk the whole log. */
function narrow(hits: RequestSummary[], filter: RequestFilter, { gte, lt }: Period): RequestSummary[] {
  const after = filter.cursor ? readCursor(filter.cursor) : { value: Infinity, row: 0 };
  const fields = ["partnerId", "protocol", "outcome"] as const;
  return hits
    .filter((hit) => fields.every((field) => !filter[field] || hit[field] === filter[field]))
    .filter(({ receivedAt }) => (!gte || receivedAt >= gte) && (!lt || receivedAt < lt))
    .filter(({ receivedAt, seq }) => (receivedAt.getTime() - after.value || seq - after.row) < 0)
    .sort(newestFirst);
}

/** The partners to ask for one by one, null being an unknown key. One mode's few requests may lie far back in the log. */
async function partnersOf(
  reader: Reader,
  { partnerId }: RequestFilter,
): Promise<(string | null | undefined)[]> {
  if (partnerId) return [partnerId];
  const partners = await reader.partner.findMany({ select: { id: true } });
  const hasAll = partners.length === (await inBothModes(reader).partner.count());
  return hasAll || partners.length > MAX_PARTNERS_APART
    ? [undefined]
    : [null, ...partners.map(({ id }) => id)];
}

async function browse(reader: Reader, filter: RequestFilter, receivedAt: Period): Promise<RequestSummary[]> {
  const conditions: Prisma.ApiRequestWhereInput[] = [
    { protocol: filter.protocol ?? undefined, outcome: filter.outcome ?? undefined, receivedAt },
    afterCursor(filter.cursor, { field: "receivedAt", rowField: "seq", direction: "desc" }),
  ];
  const found = await Promise.all(
    (await partnersOf(reader, filter)).map((partnerId) =>
      reader.apiRequest.findMany({
        where: { partnerId, AND: conditions },
        select: SUMMARY,
        // PostgreSQL takes an index's order only with its first column, when that is asked to be null.
        orderBy: [
          ...(partnerId === null ? [{ partnerId: "desc" } as const] : []),
          { receivedAt: "desc" },
          { seq: "desc" },
        ],
        take: filter.limit + 1,
      }),
    ),
  );
  return found.flat().sort(newestFirst);
}

/** The request log, newest first. */
export async function listRequests(
  { db }: Desk,
  { actor, filter }: { actor: Actor; filter: RequestFilter },
): Promise<Page<RequestSummary>> {
  requirePermission(actor, "request.read");
  const period = dateRange(filter, (await readInstallation(db.read)).timeZone);
  const q = tidyForeignText(filter.q ?? "", MAX_QUERY_LENGTH);
  const rows = q ? narrow(await search(db.read, q), filter, period) : await browse(db.read, filter, period);
  return toPage(rows, filter.limit, (row) => writeCursor(row.receivedAt, row.seq));
}

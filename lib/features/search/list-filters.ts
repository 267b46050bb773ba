import { z } from "zod";
import type { Span } from "@/lib/base/calendar/business-day";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { currencySchema } from "@/lib/base/money/schemas";
import type { Reader } from "@/lib/db/database";
import type { IndexedFilter } from "@/lib/db/indexed-filter";
import { pagingShape } from "@/lib/db/page";
import { inBothModes, modeOfReader } from "@/lib/db/reader-in-mode";
import { type Actor, visibleTo } from "@/lib/platform/permissions/actor";
import { MAX_QUERY_LENGTH } from "./read-query";

/** What the lists of payments and of refunds can both be asked. */
export const listFilterSchema = z.strictObject({
  q: z.string().max(MAX_QUERY_LENGTH).nullish(),
  partnerId: z.uuid().nullish(),
  providerAccountId: z.uuid().nullish(),
  currency: currencySchema.nullish(),
  sandbox: z.boolean().nullish(),
  /** Dates in the business's time zone, both included. */
  from: dateSchema.nullish(),
  to: dateSchema.nullish(),
  direction: z.enum(["asc", "desc"]).default("desc"),
  ...pagingShape,
});

/** The filters on single columns that were given. */
export function equalityFilters(given: Record<string, string | null | undefined>): IndexedFilter[] {
  return Object.entries(given).flatMap(([field, value]) => (value ? { field, values: [value] } : []));
}

export function spanFilters(field: string, span: Span): IndexedFilter[] {
  return span.gte || span.lt ? [{ field, span }] : [];
}

/** One filter for the values that are in every given list, since an index can answer only one. */
function filterAmong(field: string, lists: (string[] | undefined)[]): IndexedFilter[] {
  const given = lists.filter((list) => list !== undefined);
  const values = given[0]?.filter((id) => given.every((ids) => ids.includes(id)));
  return values ? [{ field, values }] : [];
}

/** Whose rows the actor may see and has asked for. */
export function ownerFilters(
  actor: Actor,
  { partnerId, providerAccountId }: z.output<typeof listFilterSchema>,
): IndexedFilter[] {
  const only = (id?: string | null): string[] | undefined => (id ? [id] : undefined);
  return [
    ...filterAmong("partnerId", [only(visibleTo(actor).partnerId), only(partnerId)]),
    ...equalityFilters({ providerAccountId }),
  ];
}

/** The columns whose one value most rows may have. */
const BROAD = ["status", "source", "currency", "reason"];

async function hasMostPayments(reader: Reader, sandbox: boolean): Promise<boolean> {
  const books = await reader.dailyTotal.groupBy({
    by: ["sandbox"],
    where: { measure: "paid" },
    _sum: { count: true },
  });
  const countOf = (mark: boolean): number => books.find((book) => book.sandbox === mark)?._sum.count ?? 0;
  return countOf(sandbox) > countOf(!sandbox);
}

/**
 * Adds the reader's mode, or else the one asked for, as a filter on accounts. A payment or refund is a sandbox one
 * exactly when its account is a test one, and the account has indexes, which the mark has not.
 */
export async function withModeFilter(
  reader: Reader,
  filters: IndexedFilter[],
  sandbox?: boolean | null,
): Promise<IndexedFilter[]> {
  const mode = modeOfReader(reader);
  const test = mode ? mode === "test" : sandbox;
  if (typeof test !== "boolean") return filters;
  const whole = inBothModes(reader);
  const accounts = await whole.providerAccount.findMany({ select: { id: true, test: true } });
  const values = accounts.filter((account) => account.test === test).map(({ id }) => id);
  if (values.length === accounts.length) return filters;
  const field = "providerAccountId";
  const given = filters.find((filter) => filter.field === field);
  if (given && "values" in given)
    return filters.flatMap((filter) =>
      filter === given ? filterAmong(field, [given.values, values]) : filter,
    );
  const firstBroad = filters.findIndex((filter) => BROAD.includes(filter.field));
  const isLast = firstBroad === -1 || (await hasMostPayments(whole, test));
  return filters.toSpliced(isLast ? filters.length : firstBroad, 0, { field, values });
}

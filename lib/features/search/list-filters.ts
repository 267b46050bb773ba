import { z } from "zod";
import type { Span } from "@/lib/base/calendar/business-day";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { currencySchema } from "@/lib/base/money/schemas";
import type { IndexedFilter } from "@/lib/db/indexed-filter";
import { pagingShape } from "@/lib/db/page";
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

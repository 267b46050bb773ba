import { type inferParserType, parseAsString, parseAsStringLiteral } from "nuqs/server";
import { parseAsDate } from "@/components/filters/filter-params";
import type { RequestOutcome } from "@/lib/db/models";
import type { QueryInput } from "@/lib/entry/dashboard/query-types";
import { PROTOCOL_NAMES } from "@/lib/features/request-log/protocol-names";

export const OUTCOMES: RequestOutcome[] = ["accepted", "refused", "unauthenticated", "rate_limited", "error"];

export const requestFilters = {
  q: parseAsString.withDefault(""),
  partner: parseAsString,
  protocol: parseAsStringLiteral(PROTOCOL_NAMES),
  outcome: parseAsStringLiteral(OUTCOMES),
  from: parseAsDate,
  to: parseAsDate,
  cursor: parseAsString,
  /** The request that is open. */
  request: parseAsString,
};

export type RequestFilters = inferParserType<typeof requestFilters>;

export function listInputOf(filters: RequestFilters): QueryInput<"requests.list"> {
  const { q, partner, protocol, outcome, from, to, cursor } = filters;
  return { q, partnerId: partner, protocol, outcome, from, to, cursor };
}

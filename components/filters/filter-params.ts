import { createParser, parseAsString, parseAsStringLiteral } from "nuqs/server";

export const parseAsDate = createParser({
  parse: (text) => (/^\d{4}-\d{2}-\d{2}$/.test(text) ? text : null),
  serialize: (date: string) => date,
});

/** The address parameters that the lists of payments and refunds share. */
export const sharedFilters = {
  q: parseAsString,
  partnerId: parseAsString,
  providerAccountId: parseAsString,
  currency: parseAsString,
  from: parseAsDate,
  to: parseAsDate,
  direction: parseAsStringLiteral(["asc", "desc"]).withDefault("desc"),
  cursor: parseAsString,
};

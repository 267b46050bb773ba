import { parseAsFloat, parseAsString, parseAsStringLiteral } from "nuqs/server";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { FIGURES, VIEWS } from "@/lib/features/month-end/figures";

export const monthParams = { month: parseAsString, currency: parseAsString };

/** The figure whose rows are open. */
export const rowParams = {
  figure: parseAsStringLiteral(FIGURES),
  figures: parseAsStringLiteral(VIEWS).withDefault("today"),
  accountId: parseAsString,
  partnerId: parseAsString,
  rate: parseAsFloat,
  cursor: parseAsString,
};

export type MonthFigures = QueryData<"monthEnd.figures">;

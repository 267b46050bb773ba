import { parseAsString, parseAsStringLiteral } from "nuqs/server";
import { parseAsDate } from "@/components/filters/filter-params";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { PERIODS } from "@/lib/features/reports/period";

export const reportFilters = {
  period: parseAsStringLiteral(PERIODS).withDefault("30d"),
  from: parseAsDate,
  to: parseAsDate,
  currency: parseAsString,
};

export type Report = NonNullable<QueryData<"overview.report">>;

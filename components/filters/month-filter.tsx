"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { useNow } from "@/components/ui/date-time";
import { type DateRange, SelectFilter } from "@/components/ui/filter-bar";
import { recentMonths } from "./recent-months";

/** Fills a list's dates, so that its address means the same rows next month. */
export function MonthFilter({
  from,
  to,
  onChange,
}: DateRange & { onChange: (range: DateRange) => void }): ReactNode {
  const t = useTranslations("common.filters");
  const months = recentMonths(useNow(), useLanguage().timeZone);
  const chosen = months.find((month) => month.from === from && month.to === to)?.name;
  const isOther = !chosen && (from ?? to) !== null;
  const names = [...months.map(({ name }) => name), ...(isOther ? (["otherDates"] as const) : [])];
  return (
    <SelectFilter
      label={t("period")}
      value={chosen ?? (isOther ? "otherDates" : null)}
      options={names.map((value) => ({ value, label: t(value) }))}
      onChange={(name) => {
        const month = months.find((one) => one.name === name);
        onChange({ from: month?.from ?? null, to: month?.to ?? null });
      }}
    />
  );
}

"use client";

import { clsx } from "clsx";
import { AlarmClock, X } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { inferParserType, SetValues } from "nuqs";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { MonthFilter } from "@/components/filters/month-filter";
import { MoreFilters } from "@/components/filters/more-filters";
import { SharedFilters } from "@/components/filters/shared-filters";
import { Button } from "@/components/ui/button";
import { DateRangeFilter, FilterBar, SearchBox, SelectFilter } from "@/components/ui/filter-bar";
import { Select } from "@/components/ui/input";
import { REFUND_SOURCES, REFUND_STATUSES, type refundFilters } from "./refund-filters";

type Filters = inferParserType<typeof refundFilters>;

const MORE = ["from", "to", "source", "reason", "partnerId", "providerAccountId", "currency"] as const;
/** Other pages link to these, and they have no list of choices. */
const SCOPES = ["paymentId", "batchId"] as const;
const ALL = ["q", "status", "late", ...SCOPES, ...MORE] as const;

const PRESSED = "border-accent! bg-accent-soft!";

export function isFiltered(filters: Filters): boolean {
  return ALL.some((name) => filters[name] !== null);
}

interface RefundFilterBarProps {
  filters: Filters;
  setFilters: SetValues<typeof refundFilters>;
}

export function RefundFilterBar({ filters, setFilters }: RefundFilterBarProps): ReactNode {
  const t = useTranslations("refunds");
  const common = useTranslations("common");
  const locale = useLocale();
  const listed = useLiveQuery("payments.filterOptions", {}, { pollMs: false }).data?.reasons ?? [];
  const reasons = listed.map(({ code, label }) => ({ value: code, label: label[locale] }));
  if (filters.reason && !listed.some(({ code }) => code === filters.reason)) {
    reasons.push({ value: filters.reason, label: filters.reason });
  }
  const change = (values: Partial<Filters>): void => void setFilters({ ...values, cursor: null });
  const clear = (): void =>
    change({ ...Object.fromEntries(ALL.map((name) => [name, null])), dateOf: "createdAt" });

  return (
    <FilterBar onClear={isFiltered(filters) || filters.cursor ? clear : null}>
      <SearchBox
        label={t("list.search")}
        placeholder={t("list.searchHint")}
        className="sm:w-80!"
        value={filters.q ?? ""}
        onChange={(text) => void setFilters({ q: text || null, cursor: null }, { history: "replace" })}
      />
      <SelectFilter
        label={common("status")}
        value={filters.status}
        options={REFUND_STATUSES.map((value) => ({ value, label: common(`refundStatus.${value}`) }))}
        onChange={(status) => change({ status })}
      />
      <MonthFilter from={filters.from} to={filters.to} onChange={change} />
      <Button
        aria-pressed={filters.late === true}
        className={clsx(filters.late && PRESSED)}
        onClick={() => change({ late: filters.late ? null : true })}
      >
        <AlarmClock aria-hidden />
        {t("list.late")}
      </Button>
      {SCOPES.filter((name) => filters[name]).map((name) => (
        <Button key={name} aria-pressed className={PRESSED} onClick={() => change({ [name]: null })}>
          {t(`list.${name}`)}
          <X aria-hidden />
        </Button>
      ))}
      <MoreFilters inUse={MORE.some((name) => filters[name] !== null)}>
        <div className="flex flex-wrap gap-2 max-sm:w-full">
          <Select
            aria-label={t("list.dateOf")}
            value={filters.dateOf}
            onChange={({ target }) =>
              change({ dateOf: target.value === "settledAt" ? "settledAt" : "createdAt" })
            }
          >
            <option value="createdAt">{t("fields.createdAt")}</option>
            <option value="settledAt">{t("fields.settledAt")}</option>
          </Select>
          <DateRangeFilter from={filters.from} to={filters.to} onChange={change} />
        </div>
        <SelectFilter
          label={t("fields.reason")}
          value={filters.reason}
          options={reasons}
          onChange={(reason) => change({ reason })}
        />
        <SelectFilter
          label={t("fields.source")}
          value={filters.source}
          options={REFUND_SOURCES.map((value) => ({ value, label: common(`source.${value}`) }))}
          onChange={(source) => change({ source })}
        />
        <SharedFilters values={filters} onChange={change} />
      </MoreFilters>
    </FilterBar>
  );
}

"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { Segmented } from "@/components/ui/choice";
import { EmptyState } from "@/components/ui/empty-state";
import { DateRangeFilter } from "@/components/ui/filter-bar";
import { Select } from "@/components/ui/input";
import { PERIODS } from "@/lib/features/reports/period";
import { AccountShares, ReasonShares, WaitShares } from "./breakdowns";
import { Headlines } from "./headlines";
import { Losses } from "./losses";
import { OverTime } from "./over-time";
import { reportFilters } from "./report-filters";

const POLL_MS = 15_000;

export function ReportSection(): ReactNode {
  const t = useTranslations("overview");
  const [filters, setFilters] = useQueryStates(reportFilters, { history: "push" });
  const query = useLiveQuery("overview.report", filters, { keepPrevious: true, pollMs: POLL_MS });
  const report = query.data;
  if (report === null) {
    return (
      <Card flush>
        <EmptyState kind="no-data" title={t("empty")}>
          {t("emptyHint")}
        </EmptyState>
      </Card>
    );
  }
  const currencies = report ? [...new Set([...report.books, report].map(({ currency }) => currency))] : [];
  return (
    <section aria-labelledby="report" className="flex flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <h2 id="report" className="mr-auto text-[15px] font-semibold">
          {t("report")}
        </h2>
        {report && currencies.length > 1 && (
          <Select
            aria-label={t("currency")}
            value={filters.currency ?? report.currency}
            onChange={(event) => void setFilters({ currency: event.target.value })}
          >
            {currencies.map((code) => (
              <option key={code}>{code}</option>
            ))}
          </Select>
        )}
        <Segmented
          label={t("period")}
          className="max-sm:w-full"
          value={filters.from || filters.to ? "" : filters.period}
          onChange={(period) => void setFilters({ period: period || null, from: null, to: null })}
          options={PERIODS.map((period) => ({ value: period, label: t(`periods.${period}`) }))}
        />
        <DateRangeFilter
          from={filters.from ?? report?.from ?? null}
          to={filters.to ?? report?.to ?? null}
          onChange={(range) => void setFilters(range)}
        />
      </div>
      <Loaded query={query}>
        {(data) =>
          data && (
            <>
              {data.recounting && <Alert>{t("recounting")}</Alert>}
              <Headlines report={data} />
              <OverTime report={data} />
              <div className="grid gap-3 lg:grid-cols-3">
                <ReasonShares report={data} />
                <AccountShares report={data} />
                <WaitShares report={data} />
              </div>
              <Losses report={data} />
            </>
          )
        }
      </Loaded>
    </section>
  );
}

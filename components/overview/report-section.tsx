"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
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
import { type Report, reportFilters } from "./report-filters";

const POLL_MS = 15_000;

interface BookChoiceProps {
  books: Report["books"];
  sandbox: boolean;
  currency: string;
  onChange: (book: { sandbox: boolean; currency: string | null }) => void;
}

function BookChoice({ books, sandbox, currency, onChange }: BookChoiceProps): ReactNode {
  const t = useTranslations();
  const ofMode = books.filter((book) => book.sandbox === sandbox).map((book) => book.currency);
  const currencies = [...new Set([...ofMode, currency])];
  return (
    <>
      {ofMode.length < books.length && (
        <Segmented
          label={t("overview.mode")}
          value={sandbox ? "sandbox" : "live"}
          onChange={(mode) => onChange({ sandbox: mode === "sandbox", currency: null })}
          options={(["live", "sandbox"] as const).map((mode) => ({
            value: mode,
            label: t(`common.${mode}`),
          }))}
        />
      )}
      {currencies.length > 1 && (
        <Select
          aria-label={t("overview.currency")}
          value={currency}
          onChange={(event) => onChange({ sandbox, currency: event.target.value })}
        >
          {currencies.map((code) => (
            <option key={code}>{code}</option>
          ))}
        </Select>
      )}
    </>
  );
}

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
  return (
    <section aria-labelledby="report" className="flex flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <div className="mr-auto flex items-center gap-2">
          <h2 id="report" className="text-[15px] font-semibold">
            {t("report")}
          </h2>
          <SandboxBadge sandbox={report?.sandbox ?? false} />
        </div>
        {report && (
          <BookChoice
            books={report.books}
            sandbox={filters.sandbox ?? report.sandbox}
            currency={filters.currency ?? report.currency}
            onChange={(book) => void setFilters(book)}
          />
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

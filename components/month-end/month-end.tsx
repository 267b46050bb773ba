"use client";

import { Download } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useMode } from "@/components/dashboard/mode";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button-class";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { Select } from "@/components/ui/input";
import { PageHeader } from "@/components/ui/page-header";
import { formatMonth } from "@/lib/features/i18n/format-date";
import {
  BALANCE_FIGURES,
  type Figure,
  LOSS_FIGURES,
  PAID_FIGURES,
  ratesIn,
} from "@/lib/features/month-end/figures";
import { CloseButton } from "./close-button";
import { FigureRows } from "./figure-rows";
import { type Column, FigureTable } from "./figure-table";
import { type MonthFigures, monthParams } from "./month-params";
import { ReconciliationCard } from "./reconciliation-card";

const POLL_MS = 60_000;

const columnsOf = (figures: readonly Figure[]): Column[] => figures.map((figure) => ({ figure }));

function Toolbar({ data }: { data: MonthFigures }): ReactNode {
  const t = useTranslations("monthEnd");
  const locale = useLocale();
  const mayClose = useCan("month.close");
  const [, setChoice] = useQueryStates(monthParams, { history: "push" });
  const { month, currency, closed, isOver } = data;
  const query = new URLSearchParams({ month, currency, sandbox: String(useMode() === "test") });
  return (
    <div className="flex flex-wrap items-center gap-2">
      <Select
        aria-label={t("month")}
        value={month}
        onChange={(event) => void setChoice({ month: event.target.value })}
      >
        {data.months.map((name) => (
          <option key={name} value={name}>
            {formatMonth(name, locale)}
          </option>
        ))}
      </Select>
      <Select
        aria-label={t("currency")}
        value={currency}
        onChange={(event) => void setChoice({ currency: event.target.value })}
      >
        {data.currencies.map((code) => (
          <option key={code}>{code}</option>
        ))}
      </Select>
      <Badge tone={closed ? "success" : "neutral"} className="mr-auto">
        {t(`state.${closed ? "closed" : isOver ? "open" : "running"}`)}
      </Badge>
      <a download href={`/api/dashboard/month-end?${query.toString()}`} className={buttonClass()}>
        <Download aria-hidden />
        {t("download")}
      </a>
      {mayClose && <CloseButton data={data} />}
    </div>
  );
}

function Month({ data }: { data: MonthFigures }): ReactNode {
  const t = useTranslations("monthEnd");
  const dateTime = useDateTime();
  const { closed, totals, toReview } = data;
  const isAdjusted = totals.adjustments.length > 0;
  const rates = ratesIn([...totals.today, ...totals.closed]).map((rate): Column => ({ figure: "tax", rate }));
  const tables = [
    ["balance", columnsOf(BALANCE_FIGURES)],
    ["parts", [...columnsOf(PAID_FIGURES), ...rates]],
    ["losses", columnsOf(LOSS_FIGURES)],
  ] as const;
  return (
    <div className="flex flex-col gap-3">
      <Toolbar data={data} />
      {closed && (
        <Alert tone={isAdjusted ? "warning" : "success"}>
          {t(isAdjusted ? "adjustedSince" : "closedBy", { name: closed.by, at: dateTime(closed.at) })}
        </Alert>
      )}
      {toReview > 0 && <Alert>{t("toReview", { count: toReview })}</Alert>}
      {tables.map(([name, columns]) => (
        <Card key={name} flush title={t(name)} description={t(`${name}Hint`)}>
          <FigureTable data={data} label={t(name)} columns={[...columns]} />
        </Card>
      ))}
      <ReconciliationCard />
      <FigureRows data={data} />
    </div>
  );
}

export function MonthEnd(): ReactNode {
  const t = useTranslations();
  const [choice] = useQueryStates(monthParams);
  const query = useLiveQuery("monthEnd.figures", choice, { keepPrevious: true, pollMs: POLL_MS });
  return (
    <>
      <PageHeader title={t("common.nav.monthEnd")} description={t("monthEnd.description")} />
      <Loaded query={query}>{(data) => <Month data={data} />}</Loaded>
    </>
  );
}

"use client";

import dynamic from "next/dynamic";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Card } from "@/components/ui/card";
import { Segmented } from "@/components/ui/choice";
import { EmptyState } from "@/components/ui/empty-state";
import { Skeleton } from "@/components/ui/skeleton";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import { refundedHref } from "./links";
import type { Report } from "./report-filters";
import { useFigures } from "./use-figures";

const Chart = dynamic(() => import("./chart").then((module) => module.Chart), {
  ssr: false,
  loading: () => <Skeleton className="h-full" />,
});

const VIEWS = ["amount", "rate", "table"] as const;

/** The chart's figures and links, for the keyboard and screen readers too. */
function StepTable({ report }: { report: Report }): ReactNode {
  const t = useTranslations("overview");
  const figures = useFigures(report);
  const steps = report.steps.filter(({ paid, refunded }) => paid.count + refunded.count > 0).toReversed();
  return (
    <Table label={t("overTime")}>
      <thead>
        <tr>
          <Th>{t(`steps.${report.step}`)}</Th>
          <Th numeric>{t("count")}</Th>
          <Th numeric>{t("refunded")}</Th>
          <Th numeric hideBelow="sm">
            {t("paid")}
          </Th>
          <Th numeric>{t("rate")}</Th>
        </tr>
      </thead>
      <tbody>
        {steps.map((step) => (
          <Tr key={step.from}>
            <Td>
              <RowLink href={refundedHref({ ...report, ...step })}>{figures.step(step)}</RowLink>
            </Td>
            <Td numeric>{step.refunded.count}</Td>
            <Td numeric>{figures.amount(step.refunded)}</Td>
            <Td numeric hideBelow="sm">
              {figures.amount(step.paid)}
            </Td>
            <Td numeric>{figures.rate(step.rateBasisPoints)}</Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

export function OverTime({ report }: { report: Report }): ReactNode {
  const t = useTranslations("overview");
  const [view, setView] = useState<(typeof VIEWS)[number]>("amount");
  const empty = report.refunded.count === 0;
  const views = VIEWS.map((value) => ({ value, label: t(`views.${value}`) }));
  return (
    <Card
      flush
      title={t("overTime")}
      description={t("overTimeHint", { currency: report.currency })}
      actions={!empty && <Segmented label={t("view")} value={view} onChange={setView} options={views} />}
    >
      {empty ? (
        <EmptyState kind="no-matches" title={t("noRefunds")} />
      ) : view === "table" ? (
        <StepTable report={report} />
      ) : (
        <div role="img" aria-label={t("chartLabel", { view: t(`views.${view}`) })} className="h-64 p-4 pb-2">
          <Chart report={report} shows={view} />
        </div>
      )}
    </Card>
  );
}

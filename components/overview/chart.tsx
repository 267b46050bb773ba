"use client";

import { useRouter } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import { minorDigits } from "@/lib/base/money/currency";
import { refundedHref } from "./links";
import type { Report } from "./report-filters";
import { useFigures } from "./use-figures";

const AXIS = { tickLine: false, axisLine: false, tick: { fill: "var(--color-muted)", fontSize: 12 } };

export function Chart({ report, shows }: { report: Report; shows: "amount" | "rate" }): ReactNode {
  const t = useTranslations("overview");
  const router = useRouter();
  const figures = useFigures(report);
  const compact = new Intl.NumberFormat(useLocale(), { notation: "compact", maximumFractionDigits: 2 });
  // Floats only draw the bars and their scale. Every amount in words comes from the exact figure.
  const bars = report.steps.map((step) => ({
    ...step,
    size: shows === "amount" ? Number(step.refunded.amount) : step.rateBasisPoints,
  }));
  const scale = (size: number): string =>
    shows === "amount" ? compact.format(size / 10 ** minorDigits(report.currency)) : figures.rate(size);

  function open(bar: { payload?: unknown }): void {
    const step = bar.payload as Report["steps"][number] | undefined;
    if (step) router.push(refundedHref({ ...report, ...step }));
  }

  function describe({ label }: { label?: string | number }): ReactNode {
    const step = report.steps.find(({ from }) => from === label);
    if (!step) return null;
    return (
      <div className="rounded-lg border bg-surface px-3 py-2 text-xs text-muted shadow-float">
        <p>{figures.step(step)}</p>
        <p className="text-sm font-semibold text-ink tabular-nums">{figures.amount(step.refunded)}</p>
        <p>{t("refundCount", { count: step.refunded.count })}</p>
        <p>{t("rateOf", { rate: figures.rate(step.rateBasisPoints) })}</p>
      </div>
    );
  }

  return (
    <BarChart
      responsive
      data={bars}
      accessibilityLayer={false}
      margin={{ top: 8, right: 0, bottom: 0, left: 0 }}
      className="size-full [&_*]:outline-none"
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        {...AXIS}
        dataKey="from"
        minTickGap={20}
        interval="equidistantPreserveStart"
        tickFormatter={(from: string) => figures.step({ from })}
      />
      <YAxis {...AXIS} width="auto" allowDecimals={false} tickFormatter={scale} />
      <Tooltip
        cursor={{ fill: "var(--color-subtle)", stroke: "none" }}
        isAnimationActive={false}
        content={describe}
      />
      <Bar
        dataKey="size"
        fill="var(--color-accent-solid)"
        radius={[3, 3, 0, 0]}
        maxBarSize={40}
        isAnimationActive={false}
        // The whole column takes the click, because a small bar is hard to hit.
        background={{ fill: "transparent" }}
        className="cursor-pointer"
        onClick={open}
      />
    </BarChart>
  );
}

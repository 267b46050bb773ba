"use client";

import { clsx } from "clsx";
import { useLocale, useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Money } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { formatRate } from "@/lib/base/money/tax-rate";
import {
  amountOf,
  type Figure,
  type LineFilter,
  matches,
  type View,
  VIEWS,
} from "@/lib/features/month-end/figures";
import { type MonthFigures, rowParams } from "./month-params";

export interface Column {
  figure: Figure;
  rate?: number;
}

export function useFigureName(): (column: { figure: Figure; rate?: number | null }) => string {
  const t = useTranslations("monthEnd");
  const locale = useLocale();
  return ({ figure, rate }) =>
    typeof rate === "number" ? t("taxAt", { rate: formatRate(rate, locale) }) : t(`figure.${figure}`);
}

interface Group {
  name: string;
  filter: LineFilter;
}

function GroupRows({
  data,
  columns,
  name,
  filter,
}: { data: MonthFigures; columns: Column[] } & Group): ReactNode {
  const t = useTranslations("monthEnd");
  const [, open] = useQueryStates(rowParams, { history: "push" });
  const isAdjusted = data.totals.adjustments.some((total) =>
    columns.some((column) => matches(total, { ...filter, ...column })),
  );
  const views: readonly View[] = isAdjusted ? VIEWS : [data.closed ? "closed" : "today"];
  const isTotal = !filter.accountId && !filter.partnerId;
  return views.map((view, index) => (
    <Tr key={view} className={clsx(isTotal && "bg-subtle font-semibold")}>
      <Td role="rowheader" className="min-w-36 wrap-anywhere">
        <span className={clsx(index > 0 && "sr-only")}>{name}</span>{" "}
        {isAdjusted && <span className="block text-xs font-normal text-muted">{t(`view.${view}`)}</span>}
      </Td>
      {columns.map((column) => {
        const amount = amountOf(data.totals[view], { ...filter, ...column });
        return (
          <Td key={`${column.figure} ${column.rate}`} numeric>
            <button
              type="button"
              className={clsx("min-h-6 rounded-xs hover:underline", amount === 0n ? "text-muted" : "link")}
              onClick={() => void open({ ...filter, ...column, figures: view })}
            >
              <Money amount={amount} currency={data.currency} />
            </button>
          </Td>
        );
      })}
    </Tr>
  ));
}

/** Some figures in total, by account and by partner. Each opens its rows. */
export function FigureTable({
  data,
  label,
  columns,
}: {
  data: MonthFigures;
  label: string;
  columns: Column[];
}): ReactNode {
  const t = useTranslations("monthEnd");
  const nameOf = useFigureName();
  const shown = [...data.totals.today, ...data.totals.closed].filter((total) =>
    columns.some((column) => matches(total, column)),
  );
  const sections: [string, Group[]][] = [
    [t("byAccount"), data.accounts.map(({ id, name }) => ({ name, filter: { accountId: id } }))],
    [t("byPartner"), data.partners.map(({ id, name }) => ({ name, filter: { partnerId: id } }))],
  ];
  return (
    <Table label={label}>
      <thead>
        <tr>
          <Th>
            <span className="sr-only">{t("sheet.group")}</span>
          </Th>
          {columns.map((column) => (
            <Th key={`${column.figure} ${column.rate}`} numeric className="py-1 whitespace-normal!">
              {nameOf(column)}
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        <GroupRows data={data} columns={columns} name={t("total")} filter={{}} />
      </tbody>
      {shown.length > 0 &&
        sections.map(([title, groups]) => (
          <tbody key={title} className="border-t">
            <tr>
              <Th scope="rowgroup" colSpan={columns.length + 1}>
                {title}
              </Th>
            </tr>
            {groups
              .filter(({ filter }) => shown.some((total) => matches(total, filter)))
              .map((group) => (
                <GroupRows
                  key={group.filter.accountId ?? group.filter.partnerId}
                  data={data}
                  columns={columns}
                  {...group}
                />
              ))}
          </tbody>
        ))}
    </Table>
  );
}

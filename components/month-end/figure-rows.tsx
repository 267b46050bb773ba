"use client";

import { useLocale, useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { DateTime } from "@/components/ui/date-time";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Money } from "@/components/ui/money";
import { Pager } from "@/components/ui/pager";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import { formatRate } from "@/lib/base/money/tax-rate";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { formatMonth } from "@/lib/features/i18n/format-date";
import { amountOf } from "@/lib/features/month-end/figures";
import { useFigureName } from "./figure-table";
import { type MonthFigures, rowParams } from "./month-params";

function RowTable({
  rows,
  label,
  currency,
}: {
  rows: QueryData<"monthEnd.rows">["data"];
  label: string;
  currency: string;
}): ReactNode {
  const t = useTranslations("monthEnd");
  const locale = useLocale();
  if (rows.length === 0) return <EmptyState kind="no-matches" title={t("rows.none")} />;
  const hasRefunds = rows.some(({ refund }) => refund);
  return (
    <Table label={label}>
      <thead>
        <tr>
          <Th>{t(hasRefunds ? "rows.refund" : "rows.order")}</Th>
          {hasRefunds && <Th hideBelow="sm">{t("rows.order")}</Th>}
          <Th>{t("rows.date")}</Th>
          {hasRefunds && <Th hideBelow="sm">{t("rows.status")}</Th>}
          <Th numeric>{t("rows.amount")}</Th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ refund, payment, cause, rate, at, amount }, index) => (
          <Tr key={index}>
            <Td>
              <RowLink href={refund ? `/refunds/${refund.number}` : `/payments/${payment?.id}`}>
                {refund?.number ?? payment?.order}
              </RowLink>
              <span className="block text-xs text-muted">
                {cause && t(`cause.${cause}`)}
                {rate !== null && t("taxAt", { rate: formatRate(rate, locale) })}
              </span>
            </Td>
            {refund && (
              <Td hideBelow="sm" className="wrap-anywhere">
                {payment?.order}
              </Td>
            )}
            <Td>{at && <DateTime value={at} style="date" />}</Td>
            {refund && (
              <Td hideBelow="sm">
                <RefundStatusBadge status={refund.status} />
              </Td>
            )}
            <Td numeric>
              <Money amount={amount} currency={currency} />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

/** The rows behind the figure that the address names. */
export function FigureRows({ data }: { data: MonthFigures }): ReactNode {
  const t = useTranslations("monthEnd");
  const locale = useLocale();
  const nameOf = useFigureName();
  const [params, setParams] = useQueryStates(rowParams);
  const { month, currency } = data;
  const { figure, figures: view, accountId, partnerId, rate, cursor } = params;
  const input = { ...params, month, currency, figure: figure ?? undefined };
  const query = useLiveQuery("monthEnd.rows", input, { enabled: figure !== null, pollMs: false });
  if (!figure) return null;
  const title = nameOf({ figure, rate });
  const scope = [
    formatMonth(month, locale),
    data.accounts.find(({ id }) => id === accountId)?.name,
    data.partners.find(({ id }) => id === partnerId)?.name,
    data.closed && t(`view.${view}`),
  ];
  return (
    <Dialog
      open
      size="lg"
      onClose={() => void setParams(null)}
      title={title}
      description={scope.filter(Boolean).join(" · ")}
    >
      <p className="mb-2 flex justify-between gap-4 font-semibold">
        {t("rows.sum")}
        <Money amount={amountOf(data.totals[view], params)} currency={currency} />
      </p>
      <div className="-mx-4">
        <Loaded query={query}>
          {(page) => <RowTable rows={page.data} label={title} currency={currency} />}
        </Loaded>
        <Pager
          cursor={cursor}
          nextCursor={query.data?.nextCursor ?? null}
          onChange={(next) => void setParams({ cursor: next })}
        />
      </div>
    </Dialog>
  );
}

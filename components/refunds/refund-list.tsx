"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { OtherModeMatch } from "@/components/dashboard/other-mode-match";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { ExportMenu } from "@/components/filters/export-menu";
import { ListTotals } from "@/components/filters/list-totals";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { sortingBy } from "@/components/ui/sorting";
import { SteadyRows } from "@/components/ui/steady-rows";
import { isFiltered, RefundFilterBar } from "./refund-filter-bar";
import { refundFilters } from "./refund-filters";
import { RefundTable } from "./refund-table";

export function RefundList(): ReactNode {
  const t = useTranslations("refunds.list");
  const common = useTranslations("common");
  const [filters, setFilters] = useQueryStates(refundFilters, { history: "push" });
  const query = useLiveQuery("refunds.list", filters, { keepPrevious: true });
  const sortBy = sortingBy(filters, (order) => void setFilters({ ...order, cursor: null }));

  return (
    <>
      <PageHeader
        title={common(filters.mine ? "nav.myRequests" : "nav.refunds")}
        actions={<ExportMenu list="refunds" filters={filters} />}
      />
      <RefundFilterBar filters={filters} setFilters={setFilters} />
      <Card flush>
        <Loaded query={query}>
          {({ data, nextCursor }) => (
            <>
              {data.length > 0 && <ListTotals list="refunds" filters={filters} />}
              {data.length > 0 ? (
                <SteadyRows rows={data} listKey={query.isPlaceholderData ? null : JSON.stringify(filters)}>
                  {(rows) => <RefundTable refunds={rows} sortBy={sortBy} />}
                </SteadyRows>
              ) : isFiltered(filters) ? (
                <EmptyState kind="no-matches" title={common("noMatches")}>
                  {common("noMatchesHint")}
                </EmptyState>
              ) : (
                <EmptyState
                  kind="no-data"
                  title={t(filters.mine ? "emptyMine" : "empty")}
                  action={<ButtonLink href="/payments">{t("findPayment")}</ButtonLink>}
                >
                  {t("emptyHint")}
                </EmptyState>
              )}
              {filters.q && <OtherModeMatch q={filters.q} />}
              <Pager
                cursor={filters.cursor}
                nextCursor={nextCursor}
                onChange={(cursor) => void setFilters({ cursor }, { scroll: true })}
              />
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}

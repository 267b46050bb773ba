"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { OtherModeMatch } from "@/components/dashboard/other-mode-match";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { ExportMenu } from "@/components/filters/export-menu";
import { ListTotals } from "@/components/filters/list-totals";
import { MonthFilter } from "@/components/filters/month-filter";
import { MoreFilters } from "@/components/filters/more-filters";
import { SharedFilters } from "@/components/filters/shared-filters";
import { AddPaymentDialog } from "@/components/payment-form/add-payment-dialog";
import { AskProviders } from "@/components/look-up/ask-providers";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { DateRangeFilter, FilterBar, SearchBox, SelectFilter } from "@/components/ui/filter-bar";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { sortingBy } from "@/components/ui/sorting";
import { SteadyRows } from "@/components/ui/steady-rows";
import { PAYMENT_STATUSES, paymentFilters } from "./payment-filters";
import { PaymentTable } from "./payment-table";

export function PaymentList(): ReactNode {
  const t = useTranslations("payments.list");
  const common = useTranslations("common");
  const [filters, setFilters] = useQueryStates(paymentFilters, { history: "push" });
  const query = useLiveQuery("payments.list", filters, { keepPrevious: true });
  const { q, status, from, to, partnerId, providerAccountId, currency, cursor } = filters;
  const isSet = (value: unknown): boolean => value !== null;
  const moreInUse = [from, to, partnerId, providerAccountId, currency].some(isSet);
  const filtered = moreInUse || [q, status].some(isSet);
  const change = (values: Partial<typeof filters>): void => void setFilters({ ...values, cursor: null });
  const [mayAdd, mayImport] = [useCan("payment.record"), useCan("file.process")];
  const [adding, setAdding] = useState(false);
  const addLabel = useTranslations("payments.add")("button");
  const addButton = mayAdd && (
    <Button variant="primary" onClick={() => setAdding(true)}>
      <Plus aria-hidden />
      {addLabel}
    </Button>
  );

  return (
    <>
      <PageHeader
        title={common("nav.payments")}
        actions={
          <>
            <ExportMenu list="payments" filters={filters} />
            {addButton}
          </>
        }
      />
      {adding && <AddPaymentDialog onClose={() => setAdding(false)} />}
      <FilterBar onClear={filtered || cursor ? () => void setFilters(null) : null}>
        <SearchBox
          label={t("search")}
          placeholder={t("searchHint")}
          className="sm:w-80!"
          value={q ?? ""}
          onChange={(text) => void setFilters({ q: text || null, cursor: null }, { history: "replace" })}
        />
        <SelectFilter
          label={common("status")}
          value={status}
          options={PAYMENT_STATUSES.map((value) => ({
            value,
            label: value === "failed" ? t("failedOrRetired") : common(`paymentStatus.${value}`),
          }))}
          onChange={(value) => change({ status: value })}
        />
        <MonthFilter from={from} to={to} onChange={change} />
        <MoreFilters inUse={moreInUse}>
          <DateRangeFilter from={from} to={to} onChange={change} />
          <SharedFilters values={filters} onChange={change} />
        </MoreFilters>
      </FilterBar>
      <Card flush>
        <Loaded query={query}>
          {({ data, nextCursor }) => (
            <>
              {data.length > 0 && <ListTotals list="payments" filters={filters} />}
              {data.length > 0 ? (
                <SteadyRows rows={data} listKey={query.isPlaceholderData ? null : JSON.stringify(filters)}>
                  {(rows) => <PaymentTable payments={rows} sortBy={sortingBy(filters, change)} />}
                </SteadyRows>
              ) : filtered ? (
                <EmptyState kind="no-matches" title={common("noMatches")}>
                  {common("noMatchesHint")}
                </EmptyState>
              ) : (
                <EmptyState
                  kind="no-data"
                  title={t("empty")}
                  action={
                    mayAdd && (
                      <>
                        {mayImport && <ButtonLink href="/files">{t("import")}</ButtonLink>}
                        {addButton}
                      </>
                    )
                  }
                >
                  {t("emptyHint")}
                </EmptyState>
              )}
              {q && <OtherModeMatch q={q} />}
              {q && (
                <AskProviders key={q} text={q} isOffered={data.length === 0 && !query.isPlaceholderData} />
              )}
              <Pager
                cursor={cursor}
                nextCursor={nextCursor}
                onChange={(next) => void setFilters({ cursor: next }, { scroll: true })}
              />
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}

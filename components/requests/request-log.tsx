"use client";

import { RefreshCw } from "lucide-react";
import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { SidePanel } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { DateRangeFilter, FilterBar, SearchBox, SelectFilter } from "@/components/ui/filter-bar";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { PROTOCOL_NAMES } from "@/lib/features/request-log/protocol-names";
import { LoggedRequestDetails } from "./request-details";
import { listInputOf, OUTCOMES, type RequestFilters, requestFilters } from "./request-filters";
import { RequestTable } from "./request-table";
import { useProtocolName } from "./request-words";

export function RequestLog({ retentionDays }: { retentionDays: number }): ReactNode {
  const t = useTranslations("requests");
  const common = useTranslations("common");
  const protocolName = useProtocolName();
  const [filters, setFilters] = useQueryStates(requestFilters);
  // A busy log that polled would move its rows under the pointer.
  const query = useLiveQuery("requests.list", listInputOf(filters), { keepPrevious: true, pollMs: false });
  const partners = useLiveQuery("requests.partners", {}, { pollMs: false }).data ?? [];
  const { q, partner, protocol, outcome, from, to, cursor, request: openId } = filters;
  const isFiltered = [q, partner, protocol, outcome, from, to].some(Boolean);
  const filterBy = (change: Partial<RequestFilters>): void => void setFilters({ ...change, cursor: null });

  const empty = isFiltered ? (
    <EmptyState kind="no-matches" title={common("noMatches")}>
      {q ? t("searchHelp") : common("noMatchesHint")}
    </EmptyState>
  ) : (
    <EmptyState kind="no-data" title={t("empty")}>
      {t("emptyHint")}
    </EmptyState>
  );

  return (
    <>
      <PageHeader
        title={common("nav.requests")}
        description={t("description", { days: retentionDays })}
        actions={
          <Button onClick={() => (cursor ? filterBy({}) : void query.refetch())}>
            <RefreshCw aria-hidden />
            {t("refresh")}
          </Button>
        }
      />
      <FilterBar onClear={isFiltered ? () => void setFilters(null) : null}>
        <SearchBox
          label={t("search")}
          placeholder={t("searchHint")}
          value={q}
          onChange={(q) => filterBy({ q })}
        />
        <SelectFilter
          label={t("partner")}
          value={partner}
          onChange={(partner) => filterBy({ partner })}
          options={partners.map(({ id, name }) => ({ value: id, label: name }))}
        />
        <SelectFilter
          label={t("protocol")}
          value={protocol}
          onChange={(protocol) => filterBy({ protocol })}
          options={PROTOCOL_NAMES.map((value) => ({ value, label: protocolName(value) }))}
        />
        <SelectFilter
          label={t("outcome")}
          value={outcome}
          onChange={(outcome) => filterBy({ outcome })}
          options={OUTCOMES.map((value) => ({ value, label: t(`outcomes.${value}`) }))}
        />
        <DateRangeFilter from={from} to={to} onChange={filterBy} />
      </FilterBar>
      <Card flush>
        <Loaded query={query}>
          {({ data, nextCursor }) => (
            <>
              {data.length === 0 ? (
                empty
              ) : (
                <RequestTable
                  requests={data}
                  partners={partners}
                  openId={openId}
                  onOpen={(request) => void setFilters({ request })}
                />
              )}
              <Pager
                cursor={cursor}
                nextCursor={nextCursor}
                onChange={(cursor) => void setFilters({ cursor })}
              />
            </>
          )}
        </Loaded>
      </Card>
      <SidePanel
        open={openId !== null}
        onClose={() => void setFilters({ request: null })}
        title={t("detail.title")}
      >
        {openId !== null && <LoggedRequestDetails id={openId} />}
      </SidePanel>
    </>
  );
}

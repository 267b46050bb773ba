"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { ExportMenu } from "@/components/filters/export-menu";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { DateRangeFilter, FilterBar, SearchBox, SelectFilter } from "@/components/ui/filter-bar";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { AUDIT_KINDS } from "@/lib/features/audit-log/audit-kinds";
import { auditFilters } from "./audit-filters";
import { AuditRow } from "./audit-row";

export function AuditLog(): ReactNode {
  const t = useTranslations("audit.log");
  const common = useTranslations("common");
  const [filters, setFilters] = useQueryStates(auditFilters, { history: "push" });
  // No polling: new events would push down the line that someone is reading.
  const query = useLiveQuery("audit.list", filters, { keepPrevious: true, pollMs: false });
  const actors = useLiveQuery("audit.actors", {}, { pollMs: false }).data ?? [];
  const { cursor, ...chosen } = filters;
  const filtered = Object.values(chosen).some(Boolean);
  const filter = (change: Partial<typeof chosen>): void => void setFilters({ ...change, cursor: null });

  return (
    <>
      <PageHeader
        title={common("nav.audit")}
        description={t("description")}
        actions={<ExportMenu list="audit" filters={chosen} />}
      />
      <FilterBar onClear={filtered || cursor ? () => void setFilters(null) : null}>
        <SearchBox
          label={t("search")}
          placeholder={t("searchHint")}
          value={filters.q}
          onChange={(q) => filter({ q })}
        />
        <SelectFilter
          label={t("actor")}
          value={filters.actorId}
          onChange={(actorId) => filter({ actorId })}
          options={[
            ...actors.map(({ id, name }) => ({ value: id, label: name })),
            { value: "system", label: t("system") },
          ]}
        />
        <SelectFilter
          label={t("kind")}
          value={filters.kind}
          onChange={(kind) => filter({ kind })}
          options={AUDIT_KINDS.map((kind) => ({ value: kind, label: t(`kinds.${kind}`) }))}
        />
        <DateRangeFilter from={filters.from} to={filters.to} onChange={filter} />
      </FilterBar>
      {query.data?.partial && <Alert className="mb-3">{t("partial")}</Alert>}
      <Card flush>
        <Loaded query={query}>
          {({ data, nextCursor }) => (
            <>
              {data.length > 0 ? (
                <ol aria-label={t("events")} className="divide-y">
                  {data.map((event) => (
                    <AuditRow key={event.seq} event={event} />
                  ))}
                </ol>
              ) : nextCursor ? (
                <EmptyState kind="no-matches" title={t("onlyOtherMode")} />
              ) : filtered ? (
                <EmptyState kind="no-matches" title={common("noMatches")}>
                  {common("noMatchesHint")}
                </EmptyState>
              ) : (
                <EmptyState kind="no-data" title={t("empty")} />
              )}
              <Pager
                cursor={cursor}
                nextCursor={nextCursor}
                onChange={(next) => void setFilters({ cursor: next })}
              />
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}

"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { OpenDays } from "@/components/reconciliation/open-days";
import { Card } from "@/components/ui/card";
import { SidePanel } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { ATTENTION_VIEWS, PAYMENT_CASES_PER_PAGE } from "@/lib/features/attention/attention-views";
import { attentionParams } from "./attention-params";
import { AttentionTable } from "./attention-table";
import { CasePanel } from "./case-panel";
import { ReviewNotice } from "./debt-dialogs";
import { NoticeTable } from "./notice-table";
import { PaymentCaseTable } from "./payment-case-table";
import { StaleRuns } from "./stale-runs";
import { StaleSyncs } from "./stale-syncs";

export function NeedsAttention(): ReactNode {
  const t = useTranslations("attention");
  const [{ open, ...filter }, setParams] = useQueryStates(attentionParams);
  const query = useLiveQuery("attention.list", filter, { keepPrevious: true });
  const hasReview = filter.view === "review" || Boolean(query.data?.counts.review);
  const tabs = ATTENTION_VIEWS.filter((view) => view !== "review" || hasReview).map((value) => ({
    value,
    label: t(`views.${value}`),
    count: query.data?.counts[value],
  }));
  return (
    <>
      <PageHeader title={t("title")} description={t("description")} />
      <Tabs
        label={t("views.label")}
        value={filter.view}
        tabs={tabs}
        onChange={(view) => void setParams({ view, cursor: null, caseCursor: null })}
      >
        <Loaded query={query}>
          {({ data, nextCursor, paymentCases, notices, staleSyncs, staleRuns, openDays, counts }) => {
            // A later page that has been emptied still needs its way back.
            const hasCases = paymentCases.data.length > 0 || filter.caseCursor !== null;
            const hasRefunds = data.length > 0 || filter.cursor !== null;
            return (
              <div className="flex flex-col gap-4">
                <StaleSyncs rows={staleSyncs} />
                <StaleRuns rows={staleRuns} />
                {filter.view === "review" && data[0] && (
                  <ReviewNotice count={counts.review} sandbox={data[0].sandbox} />
                )}
                {(hasRefunds ||
                  (!hasCases && notices.length + staleSyncs.length + openDays.length === 0)) && (
                  <Card flush title={hasCases && t("refunds")}>
                    {data.length > 0 ? (
                      <AttentionTable
                        rows={data}
                        open={open}
                        onOpen={(number) => void setParams({ open: number })}
                      />
                    ) : counts.all === 0 ? (
                      <EmptyState kind="done" title={t("empty")}>
                        {t("emptyHint")}
                      </EmptyState>
                    ) : (
                      <EmptyState kind="no-matches" title={t("emptyView")} />
                    )}
                    <Pager
                      cursor={filter.cursor}
                      nextCursor={nextCursor}
                      onChange={(cursor) => void setParams({ cursor })}
                    />
                  </Card>
                )}
                {hasCases && (
                  <Card
                    flush
                    title={t("views.payments")}
                    description={t("paymentsHint", { limit: PAYMENT_CASES_PER_PAGE })}
                  >
                    {paymentCases.data.length > 0 ? (
                      <PaymentCaseTable rows={paymentCases.data} />
                    ) : (
                      <EmptyState kind="no-matches" title={t("emptyView")} />
                    )}
                    <Pager
                      label={t("paymentPages")}
                      cursor={filter.caseCursor}
                      nextCursor={paymentCases.nextCursor}
                      onChange={(caseCursor) => void setParams({ caseCursor })}
                    />
                  </Card>
                )}
                <OpenDays days={openDays} />
                {notices.length > 0 && (
                  <Card
                    flush
                    title={t("notices.title")}
                    description={t("notices.hint", { limit: PAYMENT_CASES_PER_PAGE })}
                  >
                    <NoticeTable rows={notices} />
                  </Card>
                )}
              </div>
            );
          }}
        </Loaded>
      </Tabs>
      <SidePanel
        open={open !== null}
        onClose={() => void setParams({ open: null })}
        title={t("panelTitle", { number: open ?? "" })}
      >
        {open && <CasePanel number={open} />}
      </SidePanel>
    </>
  );
}

"use client";

import dynamic from "next/dynamic";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Tabs } from "@/components/ui/tabs";
import { DecisionButtons } from "./decision-buttons";
import { DecisionDialog } from "./decision-dialog";
import { QueueHeader } from "./queue-header";
import { QUEUE_VIEWS } from "./queue-parameters";
import { QueueTable } from "./queue-table";
import { countOf, QueueToolbar } from "./queue-toolbar";
import { RequestPanel } from "./request-panel";
import { useQueueWork } from "./use-queue-work";

const BulkDialog = dynamic(async () => (await import("./bulk-dialog")).BulkDialog, { ssr: false });
const KeysDialog = dynamic(async () => (await import("./keys-dialog")).KeysDialog, { ssr: false });

interface WorkProps {
  work: ReturnType<typeof useQueueWork>;
}

function QueueList({ work }: WorkProps): ReactNode {
  const t = useTranslations("approvals.empty");
  const { view, cursor } = work.filter;
  if (work.query.isPlaceholderData) return <SkeletonRows />;
  return (
    <Loaded query={work.query}>
      {({ rows, totals, tidy, nextCursor }) => (
        <>
          {rows.length === 0 && view === "mine" && !cursor && totals.others.length > 0 ? (
            <EmptyState kind="no-data" title={t("waiting")}>
              {t("waitingHint", { count: countOf(totals.others) })}
            </EmptyState>
          ) : rows.length === 0 ? (
            <EmptyState
              kind={view === "mine" && !cursor ? "done" : "no-data"}
              title={t(cursor ? "page" : view)}
            >
              {!cursor && t(`${view}Hint`)}
            </EmptyState>
          ) : (
            <>
              <QueueToolbar
                totals={view === "decided" ? null : totals[view]}
                ticked={work.ticked}
                onTidy={tidy ? null : work.tidy}
                onDecide={work.decideTicked}
              />
              <QueueTable
                rows={rows}
                openId={work.request?.id}
                ticked={new Set(work.ticked.map(({ id }) => id))}
                onOpen={work.openFromList}
                onTick={work.tick}
              />
            </>
          )}
          <Pager cursor={cursor} nextCursor={nextCursor} onChange={(to) => work.show({ cursor: to })} />
        </>
      )}
    </Loaded>
  );
}

function QueueDialogs({ work }: WorkProps): ReactNode {
  const { dialog } = work;
  const close = (): void => work.setDialog(null);
  if (!dialog) return null;
  if (dialog.kind === "keys") return <KeysDialog onClose={close} />;
  if (dialog.kind === "bulk") return <BulkDialog {...dialog} onClose={work.finishBulk} />;
  return (
    <DecisionDialog {...dialog} onClose={close} onDone={(status) => work.finishOne(dialog.request, status)} />
  );
}

export function ApprovalQueue(): ReactNode {
  const t = useTranslations("approvals.tabs");
  const work = useQueueWork();
  const { filter, number, request } = work;
  const { batch } = filter;
  const totals = work.query.data?.totals;
  return (
    <>
      <QueueHeader
        onHelp={() => work.setDialog({ kind: "keys" })}
        batch={
          batch
            ? {
                count: countOf(totals?.mine ?? []),
                onDecide: (decision) => work.setDialog({ kind: "bulk", subject: { batch }, decision }),
              }
            : null
        }
      />
      <Tabs
        label={t("label")}
        value={filter.view}
        onChange={(view) => work.show({ view })}
        tabs={QUEUE_VIEWS.map((value) => ({
          value,
          label: t(value),
          count: totals && value !== "decided" ? countOf(totals[value]) : undefined,
        }))}
      >
        <div className="grid items-start gap-4 xl:has-[>:nth-child(2)]:grid-cols-[minmax(0,1fr)_26rem] 2xl:has-[>:nth-child(2)]:grid-cols-[minmax(0,1fr)_30rem]">
          <Card flush>
            <QueueList work={work} />
          </Card>
          {number && (
            <RequestPanel
              number={number}
              request={request}
              details={work.details}
              onClose={work.narrow ? () => work.open(null) : undefined}
              buttons={
                request && (
                  <DecisionButtons
                    request={request}
                    showKeys={work.ticked.length === 0}
                    onDecide={work.decideOpen}
                  />
                )
              }
            />
          )}
        </div>
      </Tabs>
      <QueueDialogs work={work} />
    </>
  );
}

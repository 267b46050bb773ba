"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useResultText } from "@/components/dashboard/use-result-text";
import { Alert } from "@/components/ui/alert";
import { RelativeTime, useDateTime } from "@/components/ui/date-time";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Spinner } from "@/components/ui/spinner";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

export type SyncStatus = QueryData<"accounts.sync">;

const POLL_MS = 1000;

export function useSyncStatus(accountId: string): ReturnType<typeof useLiveQuery<"accounts.sync">> {
  return useLiveQuery("accounts.sync", { accountId }, { pollMs: POLL_MS });
}

function Failure({ status: { failure, retryAt } }: { status: SyncStatus }): ReactNode {
  const t = useTranslations("sync");
  const format = useDateTime();
  const resultText = useResultText();
  if (!failure || failure.isOver) return null;
  return (
    <Alert tone="warning" title={t(`causes.${failure.cause}`)}>
      <p>{t(`advice.${failure.cause}`)}</p>
      {failure.message && (
        <p className="text-[13px]">{t("detail", { message: resultText(failure.message) })}</p>
      )}
      {retryAt && <p className="text-[13px]">{t("retryAt", { time: format(retryAt) })}</p>}
    </Alert>
  );
}

/** How far a sync that is on has come, how fresh it is, and what stops it. */
export function SyncProgress({ status }: { status: SyncStatus }): ReactNode {
  const t = useTranslations("sync");
  const { sync, progress, working } = status;
  if (!sync) return null;
  if (!progress) return <p>{t("announced.on")}</p>;
  const { days, daysRead, freshAt } = progress;
  return (
    <div className="flex flex-col gap-3">
      {sync.stale && (
        <Alert tone="danger" title={t("stale.one")}>
          {t("stale.hint")}
        </Alert>
      )}
      <div className="flex flex-col gap-1.5">
        <p className="flex items-center gap-2 font-medium tabular-nums">
          {daysRead < days ? t("daysRead", { daysRead, days }) : t("allRead", { days })}
          {working && <Spinner />}
        </p>
        <ProgressBar label={t("progress")} value={daysRead} max={days} />
        <p className="text-[13px] text-muted">
          {freshAt ? t.rich("fresh", { time: () => <RelativeTime value={freshAt} /> }) : t("notFresh")}
        </p>
      </div>
      <Failure status={status} />
    </div>
  );
}

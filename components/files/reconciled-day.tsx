"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { VerdictBadge } from "@/components/reconciliation/verdict-badge";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { FileRows } from "./file-rows";
import { countRows, type FileView } from "./file-view";

/** A statement that nobody uploaded: one day of a synced account. */
export function ReconciledDay({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files.daily");
  const dateTime = useDateTime();
  const { data: day } = useLiveQuery("files.verdict", { fileId: file.id });
  const about = day && [
    day.comparedAt && `${t("comparedAt", { time: dateTime(day.comparedAt) })}.`,
    t(`about.${day.verdict}`),
  ];
  return (
    <>
      <PageHeader
        title={`${file.subject} · ${dateTime(file.periodFrom ?? file.createdAt, "date")}`}
        description={about?.filter(Boolean).join(" ")}
        back={{ href: "/files/daily", label: t("title") }}
        badges={day && <VerdictBadge verdict={day.verdict} count={day.openDifferences} />}
      />
      <div className="grid grid-cols-1 gap-4">
        {countRows(file) > 0 ? (
          <FileRows file={file} />
        ) : (
          <Card>
            <EmptyState kind="no-data" title={t("empty")} />
          </Card>
        )}
      </div>
    </>
  );
}

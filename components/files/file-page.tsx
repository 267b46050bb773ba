"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import type { FileStatus } from "@/lib/db/models";
import { ColumnsStep } from "./columns-step";
import { DiscardButton } from "./discard-button";
import { FileProgress } from "./file-progress";
import { FileResult } from "./file-result";
import { FileRows } from "./file-rows";
import { FileStatusBadge } from "./file-status";
import { FileSteps } from "./file-steps";
import { type FileView, useFileProblemText } from "./file-view";
import { ImportNotes } from "./import-notes";
import { PreviewBar } from "./preview-bar";
import { ReconciledDay } from "./reconciled-day";
import { StatementDoubts } from "./statement-doubts";
import { UndoButton } from "./undo-button";

const AT_WORK: FileStatus[] = ["reading", "checking", "running"];
const PROGRESS_POLL_MS = 400;

function Step({
  file,
  status,
  onBack,
}: {
  file: FileView;
  status: FileStatus;
  onBack: () => void;
}): ReactNode {
  const t = useTranslations("files");
  const describe = useFileProblemText();
  if (status === "failed") {
    const again = <ButtonLink href={`/files?job=${file.kind}`}>{t("uploadAnother")}</ButtonLink>;
    return (
      <Card>
        <EmptyState kind="error" title={t("unreadable")} action={again}>
          {file.problem && describe(file.problem)}
        </EmptyState>
      </Card>
    );
  }
  const notOwn = <Alert>{t("notOwn", { name: file.createdByName })}</Alert>;
  if (status === "columns" && file.layout) {
    return file.isOwn ? <ColumnsStep key={file.version} file={file} layout={file.layout} /> : notOwn;
  }
  if (status !== "preview" && status !== "done" && status !== "stopped") return <FileProgress file={file} />;
  return (
    <>
      {status !== "preview" ? (
        <FileResult file={file} />
      ) : file.isOwn ? (
        <PreviewBar file={file} onBack={onBack} />
      ) : (
        notOwn
      )}
      {file.kind === "statement" && <StatementDoubts counts={file.counts} />}
      {file.kind === "payments" && !file.undoneAt && <ImportNotes file={file} />}
      <FileRows key={file.version} file={file} />
    </>
  );
}

function File({ file }: { file: FileView }): ReactNode {
  const t = useTranslations();
  const dateTime = useDateTime();
  const [reopenedVersion, reopen] = useState<number | null>(null);
  const status = reopenedVersion === file.version ? "columns" : file.status;
  const about = [
    t(`files.kind.${file.kind}`),
    file.subject,
    file.periodFrom &&
      file.periodTo &&
      `${dateTime(file.periodFrom, "date")} – ${dateTime(file.periodTo, "date")}`,
    t("files.uploadedBy", {
      name: file.isFromCommandLine ? t("files.commandLine") : file.createdByName,
      time: dateTime(file.createdAt, "datetime"),
    }),
  ];
  return (
    <>
      <PageHeader
        title={<span className="wrap-anywhere">{file.fileName}</span>}
        description={about.filter(Boolean).join(" · ")}
        back={{ href: `/files?job=${file.kind}`, label: t("common.nav.files") }}
        badges={<FileStatusBadge file={{ ...file, status }} />}
        actions={
          file.canUndo ? (
            <UndoButton file={file} />
          ) : (
            file.isOwn && !["running", "done", "stopped"].includes(status) && <DiscardButton file={file} />
          )
        }
      />
      <div className="grid grid-cols-1 gap-4">
        <FileSteps status={status} />
        <Step file={file} status={status} onBack={() => reopen(file.version)} />
      </div>
    </>
  );
}

export function FilePage({ fileId }: { fileId: string }): ReactNode {
  const query = useLiveQuery("files.one", { fileId });
  const isAtWork = query.data !== undefined && AT_WORK.includes(query.data.status);
  useLiveQuery("files.one", { fileId }, { pollMs: PROGRESS_POLL_MS, enabled: isAtWork });
  return (
    <Loaded query={query}>
      {(file) => (file.isDaily ? <ReconciledDay file={file} /> : <File file={file} />)}
    </Loaded>
  );
}

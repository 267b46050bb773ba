"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { type FileView, useFileProblemText } from "./file-view";

function UndoResult({ file: { status, retired, counts } }: { file: FileView }): ReactNode {
  const t = useTranslations("files.undo");
  const kept = (counts.done ?? 0) - retired;
  if (status === "stopped") return <Alert tone="warning" title={t("stopped", { retired })} />;
  return (
    <Alert tone={kept > 0 ? "warning" : "success"} title={t("done", { retired })}>
      {kept > 0 && t("kept", { count: kept })}
    </Alert>
  );
}

export function FileResult({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files.result");
  const describe = useFileProblemText();
  const { id, kind, problem, openDifferences: open } = file;
  const { done = 0, updated = 0, failed = 0, ready = 0, to_update: updates = 0 } = file.counts;
  const left = ready + updates;
  if (file.undoneAt) return <UndoResult file={file} />;
  const notes = [
    failed > 0 && kind !== "statement" && t("failed", { count: failed }),
    problem && describe(problem),
    left > 0 && t("stopped", { count: left }),
  ].filter(Boolean);
  const title = [
    (done > 0 || updated === 0) && t(kind, { count: kind === "statement" ? open : done }),
    updated > 0 && t("updated", { count: updated }),
  ];
  const links =
    kind === "payments" ? (
      <ButtonLink href="/payments">{t("openPayments")}</ButtonLink>
    ) : (
      <>
        <ButtonLink href={`/refunds?batchId=${id}`}>{t("openRefunds")}</ButtonLink>
        <ButtonLink variant="primary" href={`/approvals?batch=${id}`}>
          {t("openQueue")}
        </ButtonLink>
      </>
    );
  return (
    <Alert
      tone={notes.length + failed + open > 0 ? "warning" : "success"}
      title={title.filter(Boolean).join(" ")}
      action={done + updated > 0 && <div className="flex flex-wrap gap-2 self-center">{links}</div>}
    >
      {notes.join(" ")}
    </Alert>
  );
}

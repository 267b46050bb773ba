"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { type FileView, useFileProblemText } from "./file-view";

export function FileResult({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files.result");
  const describe = useFileProblemText();
  const { id, kind, problem, openDifferences: open } = file;
  const { done = 0, failed = 0, ready: left = 0 } = file.counts;
  const notes = [
    failed > 0 && kind !== "statement" && t("failed", { count: failed }),
    problem && describe(problem),
    left > 0 && t("stopped", { count: left }),
  ].filter(Boolean);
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
      title={t(kind, { count: kind === "statement" ? open : done })}
      action={done > 0 && <div className="flex flex-wrap gap-2 self-center">{links}</div>}
    >
      {notes.join(" ")}
    </Alert>
  );
}

"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { DialogActions } from "@/components/ui/dialog";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { Decision } from "@/lib/db/models";
import { BulkRows } from "./bulk-rows";
import type { Row } from "./queue-row";
import { OutcomeBadge } from "./row-outcome";
import type { BulkRun } from "./use-bulk-decision";

interface BulkResultProps {
  rows: readonly Row[];
  decision: Decision;
  run: BulkRun;
  onClose: () => void;
}

/** The progress of a bulk decision, and then the server's answer for each row, the refused ones first. */
export function BulkResult({ rows, decision, run, onClose }: BulkResultProps): ReactNode {
  const t = useTranslations("approvals.bulk");
  const common = useTranslations("common");
  const problemText = useProblemText();
  const { results, refundIds } = run;
  if (run.running) {
    const progress = t("progress", { done: results.size, total: refundIds.length });
    return (
      <div className="flex flex-col gap-3 py-4">
        <ProgressBar label={progress} value={results.size} max={refundIds.length} />
        <p className="text-muted">
          {progress} {t("keepOpen")}
        </p>
      </div>
    );
  }

  const sent = new Set(refundIds);
  const done = rows.filter(({ id }) => results.get(id)?.status);
  const notDone = rows.filter(({ id }) => sent.has(id) && !results.get(id)?.status);
  function remark({ id }: Row): ReactNode {
    const result = results.get(id);
    if (!result) return <Badge>{t("unanswered")}</Badge>;
    if (result.problem) return <span className="text-danger">{problemText(result.problem)}</span>;
    if (result.status === "awaiting_approval") return <Badge tone="info">{t("needsSecond")}</Badge>;
    return <OutcomeBadge outcome={decision} />;
  }
  return (
    <div className="flex flex-col gap-4">
      <Alert
        tone={notDone.length > 0 ? "warning" : "success"}
        title={t(`done.${decision}`, { count: done.length })}
      >
        {notDone.length > 0 && t("notDone", { count: notDone.length })}{" "}
        {run.problem && problemText(run.problem)}
      </Alert>
      <BulkRows label={t("results")} rows={[...notDone, ...done]} remark={remark} />
      <DialogActions>
        <Button autoFocus variant="primary" onClick={onClose}>
          {common("done")}
        </Button>
      </DialogActions>
    </div>
  );
}

"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Spinner } from "@/components/ui/spinner";
import { stopFileAction } from "@/lib/entry/dashboard/actions/files";
import { countRows, type FileView } from "./file-view";

export function FileProgress({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files.progress");
  const [isAsking, setAsking] = useState(false);
  const stop = useAction(stopFileAction, { onSuccess: () => setAsking(false) });
  const { status } = file;
  const rows = countRows(file);
  const { ready = 0, to_update: updates = 0, done: added = 0 } = file.counts;
  const running = file.undoneAt ? [file.retired, added] : [rows - ready - updates, rows];
  const [done = 0, total = 0] = status === "running" ? running : [rows, file.layout?.rowCount ?? 0];

  function ask(): void {
    stop.reset();
    setAsking(true);
  }

  return (
    <Card>
      <div className="grid gap-3">
        <div className="flex items-center justify-between gap-3">
          <p role="status" className="flex items-center gap-2 font-medium tabular-nums">
            <Spinner />
            {status === "running"
              ? t(file.undoneAt ? "undoing" : "running", { done, total })
              : t(status === "uploading" || status === "checking" ? status : "reading")}
          </p>
          {status === "running" && <Button onClick={ask}>{t("stop")}</Button>}
        </div>
        {(status === "checking" || status === "running") && (
          <ProgressBar label={t("label")} value={Math.min(done, total)} max={total} />
        )}
        {status !== "uploading" && <p className="text-muted">{t("hint")}</p>}
      </div>
      <ConfirmDialog
        danger
        open={isAsking}
        onClose={() => setAsking(false)}
        title={t("stopTitle")}
        description={t("stopHint")}
        confirmLabel={t("stop")}
        onConfirm={() => stop.run({ fileId: file.id })}
        pending={stop.pending}
        error={stop.error}
      />
    </Card>
  );
}

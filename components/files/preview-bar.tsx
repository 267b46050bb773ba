"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { confirmFileAction } from "@/lib/dashboard/actions/files";
import { type FileView, useTotalsText } from "./file-view";

export function PreviewBar({ file, onBack }: { file: FileView; onBack: () => void }): ReactNode {
  const t = useTranslations("files.preview");
  const totals = useTotalsText(file)("ready");
  const confirm = useAction(confirmFileAction);
  const count = file.counts.ready ?? 0;
  const canConfirm = count > 0 || file.kind === "statement";
  return (
    <Card>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <div className="min-w-0 flex-1 basis-80">
          {totals.length > 0 && <p className="text-lg font-semibold tabular-nums">{totals.join(" + ")}</p>}
          <p className="text-muted">{canConfirm ? t(`notice.${file.kind}`) : t("nothingNew")}</p>
        </div>
        <div className="flex flex-wrap gap-2">
          <Button onClick={onBack}>{t("changeColumns")}</Button>
          {canConfirm && (
            <Button
              variant="primary"
              pending={confirm.pending}
              onClick={() => confirm.run({ fileId: file.id, version: file.version })}
            >
              {t(`confirm.${file.kind}`, { count })}
            </Button>
          )}
        </div>
      </div>
      {confirm.error && (
        <Alert tone="danger" className="mt-3">
          {confirm.error}
        </Alert>
      )}
    </Card>
  );
}

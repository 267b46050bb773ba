"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Approvers } from "@/components/refunds/approvers";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useMoney } from "@/components/ui/money";
import { confirmFileAction } from "@/lib/entry/dashboard/actions/files";
import { type FileView, useTotalsText } from "./file-view";

export function PreviewBar({ file, onBack }: { file: FileView; onBack: () => void }): ReactNode {
  const t = useTranslations("files.preview");
  const files = useTranslations("files");
  const money = useMoney();
  const totals = useTotalsText(file)("ready");
  const confirm = useAction(confirmFileAction);
  const { ready: count = 0, to_update: updates = 0 } = file.counts;
  const canConfirm = count + updates > 0 || Boolean(file.notes.toRemember) || file.kind === "statement";

  function headline(): string {
    if (file.kind !== "payments" || count + updates === 0) return totals.join(" + ");
    const amounts = file.refundable
      .map(({ amount, currency }) => money(BigInt(amount), currency))
      .join(" + ");
    return amounts ? t("refundable", { amounts }) : t("nothingRefundable");
  }

  function confirmLabel(): string {
    if (file.kind === "statement" && count > 0) return t("confirm.transfers", { count });
    if (updates > 0) return t("confirm.updates", { count, updates });
    return count === 0 && file.kind === "payments"
      ? t("confirm.remember")
      : t(`confirm.${file.kind}`, { count });
  }

  const { known, recalled } = file.layout ?? {};
  const reading = [
    known && files("columns.known", { name: known.name }),
    recalled && file.kind === "payments" && files("columns.recalled"),
    count > 0 && file.account && t("account", { account: file.account }),
  ];
  return (
    <Card>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <div className="min-w-0 flex-1 basis-80">
          <p className="text-lg font-semibold tabular-nums empty:hidden">{headline()}</p>
          <p className="empty:hidden">{reading.filter(Boolean).join(" ")}</p>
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
              {confirmLabel()}
            </Button>
          )}
        </div>
      </div>
      <Approvers planned approvers={file.approvers} />
      {confirm.error && (
        <Alert tone="danger" className="mt-3">
          {confirm.error}
        </Alert>
      )}
    </Card>
  );
}

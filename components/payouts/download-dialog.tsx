"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { RadioGroup } from "@/components/ui/choice";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useMoney } from "@/components/ui/money";
import { NO_ANSWER, type Outcome } from "@/lib/base/errors/problem";
import type { FileFormat } from "@/lib/base/spreadsheets/table-file";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

async function saveSheet(url: string): Promise<Outcome<null>> {
  const response = await fetch(url, { method: "POST" });
  if (!response.ok) {
    const body = (await response.json()) as Outcome<null> | { ok?: undefined };
    return body.ok === false ? body : { ok: false, problem: NO_ANSWER };
  }
  const link = document.createElement("a");
  link.download = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "";
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  URL.revokeObjectURL(link.href);
  return { ok: true, data: null };
}

export function DownloadDialog({
  run,
  onClose,
}: {
  run: QueryData<"payouts.run">;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations("payouts.download");
  const money = useMoney();
  const [format, setFormat] = useState<FileFormat>("xlsx");
  const save = useAction(saveSheet, { onSuccess: onClose, onProblem: onClose, toastProblem: true });
  const open = run.lines.filter(({ outcome }) => !outcome);
  const lines = open.filter(({ obstacle }) => !obstacle);
  const amount = money(
    lines.reduce((total, line) => total + line.amount, 0),
    run.currency,
  );
  // A colleague's download must not turn the button into a copy's under the pointer. The server refuses instead.
  const [downloads] = useState(run.downloads);
  const isCopy = downloads > 0;
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t(isCopy ? "copy" : "first")}
      description={t("holds", { count: lines.length, amount })}
      confirmLabel={t(isCopy ? "copy" : "first")}
      danger={isCopy}
      pending={save.pending}
      onConfirm={() => save.run(`/api/dashboard/payouts/${run.run}/sheet.${format}?downloads=${downloads}`)}
    >
      {isCopy ? (
        <Alert tone="danger">{t("copyWarning", { count: downloads })}</Alert>
      ) : (
        <p>{t("firstHint")}</p>
      )}
      {lines.length < open.length && (
        <Alert tone="warning">{t("leftOut", { count: open.length - lines.length })}</Alert>
      )}
      <RadioGroup
        label={t("format")}
        value={format}
        onChange={setFormat}
        options={[
          { value: "xlsx", label: "Excel (.xlsx)" },
          { value: "csv", label: "CSV" },
        ]}
      />
    </ConfirmDialog>
  );
}

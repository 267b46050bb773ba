"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import { useDateTime } from "@/components/ui/date-time";
import type { SyncStatus } from "./sync-progress";

export function BadRows({ problems: { count, rows } }: Pick<SyncStatus, "problems">): ReactNode {
  const t = useTranslations("sync.badRows");
  const format = useDateTime();
  const textOf = useProblemText();
  if (count === 0) return null;
  return (
    <div className="flex flex-col gap-2 border-t pt-3">
      <h3 className="font-semibold">{t("title", { count })}</h3>
      <p className="text-[13px] text-muted">{t("hint")}</p>
      <ul className="flex flex-col gap-2">
        {rows.map(({ id, date, saleId, field, refusal, mayBeReturn }) => (
          <li key={id} className="wrap-anywhere">
            <span className="font-medium">{saleId ?? t("noId")}</span>
            <span className="text-muted"> · {date ? format(date, "date") : t("returnsList")}</span>
            <p className="text-[13px]">
              {refusal ? textOf(refusal) : t("field", { field: field ?? "" })}{" "}
              {mayBeReturn && t("mayBeReturn")}
            </p>
          </li>
        ))}
      </ul>
      {count > rows.length && (
        <p className="text-[13px] text-muted">{t("more", { count: count - rows.length })}</p>
      )}
    </div>
  );
}

"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

export function StaleSyncs({ rows }: { rows: QueryData<"attention.list">["staleSyncs"] }): ReactNode {
  const t = useTranslations("sync");
  const mayOpen = useCan("account.manage");
  if (rows.length === 0) return null;
  return (
    <Card flush title={t("stale.title")} description={t("stale.hint")}>
      <ul className="divide-y">
        {rows.map(({ account, movedAt, failure }) => (
          <li key={account.id} className="flex flex-wrap items-center justify-between gap-3 px-4 py-3">
            <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
              <p className="font-medium">{account.name}</p>
              <p>{failure && !failure.isOver ? t(`causes.${failure.cause}`) : t("stale.noWorker")}</p>
              <p className="text-[13px] text-muted">
                {t.rich("stale.moved", { time: () => <RelativeTime value={movedAt} /> })}
              </p>
            </div>
            {mayOpen ? (
              <ButtonLink href={`/settings/accounts/${account.id}`}>{t("stale.open")}</ButtonLink>
            ) : (
              <p className="text-muted">{t("stale.tellAdmin")}</p>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

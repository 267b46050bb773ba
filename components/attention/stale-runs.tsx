import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { STALE_RUN_DAYS } from "@/lib/features/payout-runs/limits";

export function StaleRuns({ rows }: { rows: QueryData<"attention.list">["staleRuns"] }): ReactNode {
  const t = useTranslations("payouts.stale");
  if (rows.length === 0) return null;
  return (
    <Card flush title={t("title")} description={t("hint", { days: STALE_RUN_DAYS })}>
      <ul className="divide-y">
        {rows.map(({ run, accountName, createdAt }) => (
          <li key={run} className="flex flex-wrap items-center gap-3 px-4 py-3">
            <Link href={`/payouts/${run}`} className="link">
              {run}
            </Link>
            <span className="min-w-0 flex-1 wrap-anywhere">{accountName}</span>
            <RelativeTime value={createdAt} className="text-muted" />
          </li>
        ))}
      </ul>
    </Card>
  );
}

import { ListRestart } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import type { Decision } from "@/lib/db/models";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { type Row, totalsOf } from "./queue-row";
import { Totals } from "./totals";

type Queue = QueryData<"approvals.queue">;

export function countOf(totals: Queue["totals"]["mine"]): number {
  return totals.reduce((sum, { count }) => sum + count, 0);
}

interface QueueToolbarProps {
  /** Null on the tab of decided requests. */
  totals: Queue["totals"]["mine"] | null;
  ticked: Row[];
  onTidy: (() => void) | null;
  onDecide: (decision: Decision) => void;
}

/** Totals, or what can be done with the ticked rows. Its height never changes, so that no row moves. */
export function QueueToolbar({ totals, ticked, onTidy, onDecide }: QueueToolbarProps): ReactNode {
  const t = useTranslations("approvals");
  const ticking = ticked.length > 0;
  return (
    <div className="sticky top-13 z-10 flex h-12 items-center gap-2 border-b bg-surface pr-3 pl-4 text-[13px]">
      <p tabIndex={0} className="flex max-h-10 min-w-0 flex-1 flex-wrap gap-x-4 overflow-y-auto leading-5">
        {ticking
          ? t("selected", { count: ticked.length })
          : totals
            ? t("count", { count: countOf(totals) })
            : t("latest")}{" "}
        <Totals totals={ticking ? totalsOf(ticked) : (totals ?? [])} />
      </p>
      {ticking ? (
        <>
          <Button size="sm" aria-label={t("rejectSelected")} onClick={() => onDecide("rejected")}>
            {t("reject")} <Kbd decorative>R</Kbd>
          </Button>
          <Button
            size="sm"
            variant="primary"
            aria-label={t("approveSelected")}
            onClick={() => onDecide("approved")}
          >
            {t("approve")} <Kbd decorative>A</Kbd>
          </Button>
        </>
      ) : (
        onTidy && (
          <Button size="sm" variant="ghost" title={t("keys.tidy")} onClick={onTidy}>
            <ListRestart aria-hidden />
            <span className="max-sm:sr-only">{t("tidy")}</span>
          </Button>
        )
      )}
    </div>
  );
}

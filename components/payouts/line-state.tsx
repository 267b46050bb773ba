"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { EvidenceDialog } from "@/components/attention/evidence-dialog";
import { useAction } from "@/components/dashboard/use-action";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { DateTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import { proposeResolutionAction } from "@/lib/entry/dashboard/actions/attention";
import { takeOutOfRunAction } from "@/lib/entry/dashboard/actions/payouts";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

const TONES = { paid: "success", not_paid: "danger", returned: "danger", taken_out: "neutral" } as const;

/** Where one transfer of a run stands, and the way to take it out. */
export function LineState({
  run,
  line,
}: {
  run: string;
  line: QueryData<"payouts.run">["lines"][number];
}): ReactNode {
  const t = useTranslations("payouts");
  const [isAsking, setAsking] = useState(false);
  const { id: refundId, number, outcome, obstacle, wasDownloaded } = line;
  const takeOut = useAction(takeOutOfRunAction, {
    success: t("line.takenOut", { number }),
    toastProblem: true,
  });
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
      {outcome ? (
        <Badge tone={TONES[outcome]}>{t(`outcomes.${outcome}`)}</Badge>
      ) : (
        <span className={obstacle ? "font-medium text-danger" : "text-muted"}>
          {obstacle ? t(`obstacles.${obstacle}`) : t(wasDownloaded ? "line.inSheet" : "line.new")}
        </span>
      )}
      {line.paidAt && <DateTime value={line.paidAt} style="date" className="text-muted" />}
      {line.isProposed ? (
        <Link className="link sm:ml-auto" href={`/attention?open=${number}`}>
          {t("line.decide")}
        </Link>
      ) : (
        !outcome && (
          <Button
            size="sm"
            className="sm:ml-auto"
            pending={takeOut.pending}
            onClick={() => (wasDownloaded ? setAsking(true) : takeOut.run({ run, refundId }))}
          >
            {t(wasDownloaded ? "line.notPaid" : "line.takeOut")}
          </Button>
        )
      )}
      {isAsking && (
        <EvidenceDialog
          title={t("line.notPaidTitle", { number })}
          description={t("line.notPaidText")}
          confirmLabel={t("line.propose")}
          paid={false}
          action={proposeResolutionAction}
          inputOf={({ evidence }) => ({ refundId, kind: "not_paid" as const, evidence })}
          success={t("line.proposed")}
          onClose={() => setAsking(false)}
        />
      )}
    </div>
  );
}

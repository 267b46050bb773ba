import { CircleCheck, CircleDashed, CircleX } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RuleSentence } from "@/components/rules/rule-sentence";
import { RelativeTime } from "@/components/ui/date-time";
import type { Json } from "@/lib/dashboard/json";
import type { RefundView } from "@/lib/refunds/read-refund-view";

const ICON = "mt-0.5 size-4 shrink-0";

/** The rule that a refund met, who has decided, and how many approvals are still wanted. */
export function RefundDecisions({ refund }: { refund: Json<RefundView> }): ReactNode {
  const t = useTranslations("refunds.decisions");
  const wanted = refund.status === "awaiting_approval" ? refund.approvalsRequired - refund.approvalsGiven : 0;
  return (
    <div className="flex flex-col gap-2 text-[13px]">
      {refund.decisions.map(({ by, decision, comment, at }, index) => (
        <div key={index} className="flex gap-2">
          {decision === "approved" ? (
            <CircleCheck aria-hidden className={`${ICON} text-success`} />
          ) : (
            <CircleX aria-hidden className={`${ICON} text-danger`} />
          )}
          <div className="min-w-0 flex-1 wrap-anywhere">
            {t(decision, { by })}
            {comment && <p className="whitespace-pre-line text-muted">“{comment}”</p>}
          </div>
          <RelativeTime value={at} className="text-muted" />
        </div>
      ))}
      {wanted > 0 && (
        <p className="flex gap-2">
          <CircleDashed aria-hidden className={`${ICON} text-muted`} />
          {t(refund.approvalsGiven > 0 ? "wantedMore" : "wanted", { count: wanted })}
        </p>
      )}
      <p className="text-muted">
        {t("rule")} <RuleSentence rule={refund.rule} />
      </p>
    </div>
  );
}

import { CircleCheck, CircleDashed, CircleX } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { usePeopleText } from "@/components/audit/use-people-text";
import { RuleSentence } from "@/components/rules/rule-sentence";
import { RelativeTime } from "@/components/ui/date-time";
import { useMoney } from "@/components/ui/money";
import type { Json } from "@/lib/entry/dashboard/json";
import type { Decider } from "@/lib/features/refund-views/read-people";
import type { RefundView } from "@/lib/features/refund-views/read-refund-view";
import { Approvers } from "./approvers";

const ICON = "mt-0.5 size-4 shrink-0";

/** What would make a reader weigh this person's decision differently. */
function Remarks({ of: { madeKey, enteredPayment, mayDecide, left } }: { of: Decider }): ReactNode {
  const t = useTranslations("refunds.decisions");
  const remarks = [
    madeKey && t("madeKey"),
    enteredPayment && t("enteredPayment"),
    !mayDecide && !left && t("lostRole"),
  ];
  return <p className="font-medium empty:hidden">{remarks.filter(Boolean).join(" ")}</p>;
}

/** The rule that a refund met, who has decided, and how many approvals are still wanted. */
export function RefundDecisions({ refund }: { refund: Json<RefundView> }): ReactNode {
  const t = useTranslations("refunds.decisions");
  const money = useMoney();
  const { person } = usePeopleText();
  const decisions = refund.decisions.map((made, index) => ({
    ...made,
    decider: refund.people.deciders[index],
  }));
  const wanted = refund.status === "awaiting_approval" ? refund.approvalsRequired - refund.approvalsGiven : 0;
  return (
    <div className="flex flex-col gap-2 text-[13px]">
      {decisions.map(({ by, decider, decision, comment, at, counts }, index) => (
        <div key={index} className="flex gap-2">
          {decision === "approved" ? (
            <CircleCheck aria-hidden className={`${ICON} ${counts ? "text-success" : "text-muted"}`} />
          ) : (
            <CircleX aria-hidden className={`${ICON} text-danger`} />
          )}
          <div className="min-w-0 flex-1 wrap-anywhere">
            {t(decision, { by: decider ? person(decider) : by })}
            {counts ? decider && <Remarks of={decider} /> : <p className="text-muted">{t("superseded")}</p>}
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
      <Approvers approvers={refund.approvers} />
      <p className="text-muted">
        {t("rule")} <RuleSentence rule={refund.rule} />{" "}
        {refund.passedDailyLimit !== null &&
          t("dailyLimit", { limit: money(refund.passedDailyLimit, refund.currency) })}
      </p>
    </div>
  );
}

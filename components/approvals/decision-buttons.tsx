import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useObstacleText } from "@/components/refunds/use-obstacle-text";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import { useMoney } from "@/components/ui/money";
import type { Decision } from "@/lib/db/models";
import type { Row } from "./queue-row";
import { decidersOf, OutcomeBadge, outcomeOf } from "./row-outcome";

interface DecisionButtonsProps {
  request: Row;
  /** False while the keys act on ticked rows instead. */
  showKeys: boolean;
  onDecide: (decision: Decision) => void;
}

/** Approve and Reject, or in their place who has decided, or why this user cannot. */
export function DecisionButtons({ request, showKeys, onDecide }: DecisionButtonsProps): ReactNode {
  const t = useTranslations("approvals");
  const why = useObstacleText();
  const money = useMoney();
  const {
    currency,
    actions: { aboveLimit },
  } = request;
  const outcome = outcomeOf(request);
  if (outcome) {
    return (
      <p role="status" className="flex min-h-10 w-full items-center gap-2 text-[13px] xl:min-h-8">
        <OutcomeBadge outcome={outcome} />
        <span className="min-w-0 wrap-anywhere">{why(request.actions.decide) ?? decidersOf(request)}</span>
      </p>
    );
  }
  return (
    <div className="grid w-full grid-cols-2 gap-2 max-xl:*:[button]:h-10 *:[span]:col-span-2">
      <Button onClick={() => onDecide("rejected")}>
        {t("reject")} {showKeys && <Kbd decorative>R</Kbd>}
      </Button>
      <Button
        variant="primary"
        disabledReason={
          aboveLimit &&
          t("aboveLimit.why", {
            total: money(aboveLimit.runningTotal, currency),
            limit: money(aboveLimit.limit, currency),
          })
        }
        onClick={() => onDecide("approved")}
      >
        {t("approve")} {showKeys && !aboveLimit && <Kbd decorative>A</Kbd>}
      </Button>
    </div>
  );
}

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useDateTime } from "@/components/ui/date-time";
import type { Hold } from "@/lib/core/payments/breakdown";
import type { RefundMethod } from "@/lib/db/models";

interface Plan {
  method: RefundMethod;
  heldUntil: string | null;
  hold: Hold | null;
  paused: boolean;
  manual: boolean;
}

/** When a refund goes to the bank, in one sentence. */
export function SendingTime({ plan, needsApproval }: { plan: Plan; needsApproval: boolean }): ReactNode {
  const t = useTranslations("refunds.plan");
  const dateTime = useDateTime();
  if (plan.hold) return t("onHold");
  if (plan.paused) return t("paused");
  if (plan.heldUntil) return t("held", { until: dateTime(plan.heldUntil) });
  if (plan.manual) return t("manual");
  return t(needsApproval ? "afterApproval" : "atOnce");
}

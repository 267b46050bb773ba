import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useResultText } from "@/components/dashboard/use-result-text";
import { useDateTime } from "@/components/ui/date-time";
import { runNumber } from "@/lib/base/text/run-number";
import type { Json } from "@/lib/entry/dashboard/json";
import type { RefundSummary } from "@/lib/features/refund-views/summarize-refunds";
import { useHoldText } from "./use-hold-text";

/** One line on what a refund waits for, or on what became of it. */
export function RefundProgress({ refund }: { refund: Json<RefundSummary> }): ReactNode {
  const t = useTranslations("refunds.progress");
  const dateTime = useDateTime();
  const holdText = useHoldText();
  const resultText = useResultText();
  const { wait, hold, bankReference, resultMessage } = refund;
  if (refund.inDoubt) return t("inDoubt");
  if (hold) return holdText(hold);
  if (wait) return t(`wait.${wait.reason}`, { until: wait.until ? dateTime(wait.until) : "" });
  switch (refund.status) {
    case "awaiting_approval":
      return t("approvals", { given: refund.approvalsGiven, required: refund.approvalsRequired });
    case "scheduled":
      return null;
    case "processing":
      if (refund.payoutRun) return t("inRun", { run: runNumber(refund.payoutRun) });
      return t(refund.attention === "manual" ? "manual" : "processing");
    case "unknown":
      return t("unknown");
    case "succeeded":
      return bankReference ? t("paidWithReference", { bankReference }) : t("paid");
    case "failed":
      return refund.paidElsewhere ? t("paidAfterAll") : (resultText(resultMessage) ?? t("failed"));
    case "rejected": {
      const rejection = refund.decisions.find(({ decision }) => decision === "rejected");
      return rejection && t("rejected", { by: rejection.by, comment: rejection.comment ?? "" });
    }
    case "cancelled":
      return t(refund.paidElsewhere ? "paidElsewhere" : "cancelled");
  }
}

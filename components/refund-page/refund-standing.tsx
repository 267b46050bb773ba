import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RefundProgress } from "@/components/refunds/refund-progress";
import { Alert } from "@/components/ui/alert";
import { useDateTime } from "@/components/ui/date-time";
import { linkTo } from "@/components/ui/link-to";
import type { RefundStatus } from "@/lib/db/models";
import type { Json } from "@/lib/entry/dashboard/json";
import type { RefundSummary } from "@/lib/features/refund-views/summarize-refunds";

const TONES = {
  awaiting_approval: "info",
  scheduled: "info",
  processing: "info",
  unknown: "warning",
  succeeded: "success",
  failed: "warning",
  rejected: "warning",
  cancelled: "info",
} as const satisfies Record<RefundStatus, string>;

/** Where a refund stands, whether money moved, and what comes next. */
export function RefundStanding({ refund }: { refund: Json<RefundSummary> }): ReactNode {
  const t = useTranslations("refunds.standing");
  const dateTime = useDateTime();
  const { status, attention, method } = refund;
  const special = attention === "manual" || attention === "not_sent" || attention === "mismatch";
  const trouble = special && (attention === "manual" && refund.wait ? "pausedManual" : attention);
  const at = refund.settledAt ? dateTime(refund.settledAt) : "";
  if (refund.inDoubt && attention !== "mismatch") {
    return (
      <Alert tone="warning" title={<RefundProgress refund={refund} />}>
        {t("underCorrection")}
      </Alert>
    );
  }
  if (refund.hold === "restore") {
    return (
      <Alert tone="warning" title={<RefundProgress refund={refund} />}>
        {t("restored")}
      </Alert>
    );
  }
  // Of a refund that is itself contradicted, nobody can say that no money has moved.
  if (refund.hold && attention !== "mismatch") {
    return (
      <Alert tone="warning" title={<RefundProgress refund={refund} />}>
        {t.rich(attention === "manual" ? "heldManual" : "held", {
          link: linkTo(`/payments/${refund.paymentId}`),
        })}
      </Alert>
    );
  }
  if (refund.payoutRun !== null && !refund.wait) return null;
  return (
    <Alert tone={special ? "warning" : TONES[status]} title={<RefundProgress refund={refund} />}>
      {t(trouble || (refund.paidElsewhere ? "paidElsewhere" : status), { method, at })}
    </Alert>
  );
}

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { RefundStatus } from "@/lib/db/models";

const TONES: Record<RefundStatus, Tone> = {
  awaiting_approval: "warning",
  scheduled: "info",
  processing: "info",
  unknown: "danger",
  succeeded: "success",
  failed: "danger",
  rejected: "neutral",
  cancelled: "neutral",
};

export function RefundStatusBadge({
  status,
  inDoubt = false,
}: {
  status: RefundStatus;
  inDoubt?: boolean;
}): ReactNode {
  const t = useTranslations("common");
  return inDoubt ? (
    <Badge tone="warning">{t("inDoubt")}</Badge>
  ) : (
    <Badge tone={TONES[status]}>{t(`refundStatus.${status}`)}</Badge>
  );
}

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { DeliveryStatus } from "@/lib/db/models";

const TONES: Record<DeliveryStatus | "retrying", Tone> = {
  pending: "info",
  retrying: "warning",
  delivered: "success",
  failed: "danger",
  skipped: "neutral",
};

export function DeliveryBadge({ status, tries }: { status: DeliveryStatus; tries: number }): ReactNode {
  const t = useTranslations("webhooks.log.status");
  const shown = status === "pending" && tries > 0 ? "retrying" : status;
  return <Badge tone={TONES[shown]}>{t(shown)}</Badge>;
}

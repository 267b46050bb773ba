import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { PaymentStatus } from "@/lib/db/models";

const TONES: Record<PaymentStatus, Tone> = {
  captured: "success",
  partially_refunded: "accent",
  refunded: "neutral",
  voided: "neutral",
  pending: "warning",
  failed: "danger",
};

export function PaymentStatusBadge({
  of,
}: {
  of: { status: PaymentStatus; retiredAt: string | null };
}): ReactNode {
  const t = useTranslations("common");
  if (of.retiredAt) return <Badge>{t("retired")}</Badge>;
  return <Badge tone={TONES[of.status]}>{t(`paymentStatus.${of.status}`)}</Badge>;
}

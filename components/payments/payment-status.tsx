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

export function PaymentStatusBadge({ status }: { status: PaymentStatus }): ReactNode {
  const t = useTranslations("common.paymentStatus");
  return <Badge tone={TONES[status]}>{t(status)}</Badge>;
}

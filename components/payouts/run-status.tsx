import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { RunSummary } from "@/lib/features/payout-runs/list-runs";

const TONES = { new: "accent", downloaded: "warning", closed: "success", cancelled: "neutral" } as const;

export function RunStatus({ status }: Pick<RunSummary, "status">): ReactNode {
  const t = useTranslations("payouts.status");
  return <Badge tone={TONES[status]}>{t(status)}</Badge>;
}

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { Verdict } from "@/lib/features/reconciliation/list-days";

const TONES: Record<Verdict, Tone> = {
  agrees: "success",
  differences: "warning",
  bad_rows: "warning",
  not_over: "neutral",
  not_read: "neutral",
  comparing: "neutral",
};

export function VerdictBadge({ verdict, count }: { verdict: Verdict; count: number }): ReactNode {
  const t = useTranslations("files.daily.verdict");
  return <Badge tone={TONES[verdict]}>{t(verdict, { count })}</Badge>;
}

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
import { Badge } from "@/components/ui/badge";

export function ModeBadge({ sandbox, mixed }: { sandbox: boolean; mixed: boolean }): ReactNode {
  const t = useTranslations("common");
  const partners = useTranslations("partners");
  if (mixed) return <Badge tone="warning">{partners("mixed.badge")}</Badge>;
  return sandbox ? <SandboxBadge sandbox /> : <Badge tone="success">{t("live")}</Badge>;
}

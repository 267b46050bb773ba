import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
import { Badge } from "@/components/ui/badge";

export function ModeBadge({ sandbox }: { sandbox: boolean }): ReactNode {
  const t = useTranslations("common");
  return sandbox ? <SandboxBadge sandbox /> : <Badge tone="success">{t("live")}</Badge>;
}

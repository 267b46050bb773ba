import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";

export function ModeBadge({ sandbox }: { sandbox: boolean }): ReactNode {
  const t = useTranslations("common");
  return <Badge tone={sandbox ? "warning" : "success"}>{t(sandbox ? "sandbox" : "live")}</Badge>;
}

import { FlaskConical } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";

/** Marks test data where live data stands beside it, or a dialog hides the banner. `compact` is quieter, for a row, and only a sign on a phone. */
export function SandboxBadge({ sandbox, compact }: { sandbox: boolean; compact?: boolean }): ReactNode {
  const t = useTranslations("common");
  if (!sandbox) return null;
  return (
    <Badge
      title={t("sandbox")}
      className={compact ? "gap-0.5! bg-transparent! px-0! font-normal!" : undefined}
    >
      <FlaskConical aria-hidden />
      <span className={compact ? "max-sm:sr-only" : undefined}>{t("sandbox")}</span>
    </Badge>
  );
}

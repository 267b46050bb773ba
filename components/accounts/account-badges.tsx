import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
import { Badge } from "@/components/ui/badge";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

const TONES = { unused: "neutral", healthy: "success", unsteady: "warning", failing: "danger" } as const;

export function AccountBadges({
  account,
}: {
  account: QueryData<"accounts.list">["data"][number];
}): ReactNode {
  const t = useTranslations("accounts");
  const { state } = account.health;
  return (
    <span className="inline-flex flex-wrap gap-1">
      <SandboxBadge sandbox={account.test} />
      {account.pausedAt && <Badge tone="warning">{t("paused")}</Badge>}
      {account.connector === "manual" ? (
        <Badge>{t("health.states.manual")}</Badge>
      ) : (
        <Badge tone={TONES[state]}>{t(`health.states.${state}`)}</Badge>
      )}
    </span>
  );
}

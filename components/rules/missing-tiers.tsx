"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { findMissingTiers } from "@/lib/features/approval-rules/missing-tiers";
import type { Rules, RuleTask } from "./rule-list";

/** Points out each currency in use in which no amount is large enough to need two people. */
export function MissingTiers({ list, onTask }: { list: Rules; onTask: (task: RuleTask) => void }): ReactNode {
  const t = useTranslations("rules.tier");
  return findMissingTiers(list.rules, list.currencies).map((tier) => (
    <Alert
      key={tier.currency}
      tone="warning"
      action={
        <Button size="sm" onClick={() => onTask({ kind: "add", version: list.version, tier })}>
          {t("add", { currency: tier.currency })}
        </Button>
      }
    >
      {t("missing", { currency: tier.currency })}
    </Alert>
  ));
}

"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import type { RuleJson } from "@/lib/core/refunds/match-rule";
import { nameRule } from "@/lib/features/approval-rules/name-rule";
import { describeRule } from "@/lib/features/i18n/describe-rule";

const NO_NAMES = { partners: [], reasons: [] };

/** An approval rule as one sentence. Null stands for a refund that met no rule. */
export function RuleSentence({ rule }: { rule: Omit<RuleJson, "id" | "position"> | null }): ReactNode {
  const t = useTranslations("rules.sentence");
  const language = useLanguage();
  const enabled = Boolean(rule?.partnerId ?? rule?.reason);
  const { data: names = NO_NAMES } = useLiveQuery("rules.names", {}, { pollMs: false, enabled });
  return (
    <span suppressHydrationWarning className="wrap-anywhere">
      {rule ? describeRule(nameRule(rule, names), language) : t("noRule")}
    </span>
  );
}

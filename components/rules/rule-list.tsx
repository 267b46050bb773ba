"use client";

import { Pencil, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { MoveButtons } from "@/components/ui/move-buttons";
import type { RuleJson } from "@/lib/core/refunds/match-rule";
import { moveRuleAction } from "@/lib/entry/dashboard/actions/rules";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { coversRule } from "@/lib/features/approval-rules/covers-rule";
import type { MissingTier } from "@/lib/features/approval-rules/missing-tiers";
import { nameRule } from "@/lib/features/approval-rules/name-rule";
import { describeRule } from "@/lib/features/i18n/describe-rule";

export type Rules = QueryData<"rules.list">;

/** What an open dialog is about, with the version of the list from which it was opened. */
export type RuleTask = { version: string } & (
  | { kind: "add"; tier?: MissingTier }
  | { kind: "change"; rule: RuleJson; place: number }
  | { kind: "remove"; rule: RuleJson; place: number }
);

export function RuleList({ list, onTask }: { list: Rules; onTask: (task: RuleTask) => void }): ReactNode {
  const t = useTranslations("rules");
  const language = useLanguage();
  const { rules, version, names } = list;
  // Until the list that a move made has arrived, another move would be refused as someone else's change.
  const [movedFrom, setMovedFrom] = useState<string | null>(null);
  if (movedFrom !== null && movedFrom !== version) setMovedFrom(null);
  const move = useAction(moveRuleAction, {
    onSuccess: (_, input) => setMovedFrom(input.version),
    toastProblem: true,
    success: (_, { place }) => t("moved", { place }),
  });
  return (
    <Card flush>
      <ol aria-label={t("list")}>
        {rules.map((rule, index) => {
          const place = index + 1;
          const coveredBy = rules.slice(0, index).findIndex((earlier) => coversRule(earlier, rule)) + 1;
          return (
            <li key={rule.id} className="flex flex-wrap items-start gap-x-3 border-b px-4 py-2.5">
              <span className="mt-1 flex size-6 items-center justify-center rounded-full bg-pressed text-xs font-semibold">
                {place}
              </span>
              <div className="min-w-0 flex-1 basis-64 py-1.5">
                <p suppressHydrationWarning className="font-medium wrap-anywhere">
                  {describeRule(nameRule(rule, names), language)}
                </p>
                {coveredBy > 0 && (
                  <p className="text-xs text-warning">{t("covered", { place: coveredBy })}</p>
                )}
              </div>
              <div className="-mr-2 ml-auto flex">
                <MoveButtons
                  name={t("rule", { place })}
                  place={place}
                  count={rules.length}
                  onMove={(to) => movedFrom === null && move.run({ version, ruleId: rule.id, place: to })}
                />
                <Button
                  variant="ghost"
                  size="icon"
                  aria-label={t("edit", { place })}
                  onClick={() => onTask({ kind: "change", version, rule, place })}
                >
                  <Pencil aria-hidden />
                </Button>
                <Button
                  variant="ghost"
                  size="icon"
                  aria-label={t("remove", { place })}
                  onClick={() => onTask({ kind: "remove", version, rule, place })}
                >
                  <Trash2 aria-hidden />
                </Button>
              </div>
            </li>
          );
        })}
      </ol>
      <p className="px-4 py-3 text-[13px] text-muted">
        {t("sentence.noRule")} {t("runningTotal")}
      </p>
    </Card>
  );
}

"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { AmountInput, NO_AMOUNT } from "@/components/ui/amount-input";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { matchRule } from "@/lib/core/refunds/match-rule";
import { nameRule } from "@/lib/features/approval-rules/name-rule";
import { describeRule } from "@/lib/features/i18n/describe-rule";
import { ConditionFields, type Conditions, rereadAmount } from "./condition-fields";
import type { Rules } from "./rule-list";

const USUAL = { source: "dashboard", partnerId: null, reason: null, currency: "TRY" } as const;

/** Shows what the rules make of a refund, by the same function that decides real ones. */
export function TryAmount({ list: { rules, names } }: { list: Rules }): ReactNode {
  const t = useTranslations("rules");
  const language = useLanguage();
  const [conditions, setConditions] = useState<Conditions>(USUAL);
  const [typed, setTyped] = useState(NO_AMOUNT);
  const currency = conditions.currency ?? USUAL.currency;
  const { amount } = rereadAmount(typed, currency, language.locale);
  const outcome =
    amount &&
    matchRule(rules, {
      source: conditions.source ?? USUAL.source,
      partnerId: conditions.partnerId ?? "",
      reason: conditions.reason,
      currency,
      runningTotal: BigInt(amount),
    });
  return (
    <Card title={t("trial.title")} description={t("trial.description")}>
      <div className="grid grid-cols-2 gap-3">
        <Field label={t("trial.total")} className="col-span-2">
          <AmountInput currency={currency} value={typed} onChange={setTyped} />
        </Field>
        <ConditionFields
          names={names}
          value={conditions}
          onChange={setConditions}
          open={{ partnerId: t("trial.noPartner"), reason: t("trial.noReason") }}
        />
      </div>
      <div aria-live="polite" className="not-empty:mt-4">
        {outcome ? (
          <Alert
            tone={outcome.approvals === "blocked" ? "warning" : "info"}
            title={t("trial.outcome", { approvals: String(outcome.approvals) })}
          >
            {outcome.rule
              ? t("trial.because", {
                  place: rules.indexOf(outcome.rule) + 1,
                  rule: describeRule(nameRule(outcome.rule, names), language),
                })
              : t("sentence.noRule")}
          </Alert>
        ) : null}
      </div>
    </Card>
  );
}

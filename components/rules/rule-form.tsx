"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Select } from "@/components/ui/input";
import { addRuleAction, changeRuleAction } from "@/lib/entry/dashboard/actions/rules";
import { nameRule } from "@/lib/features/approval-rules/name-rule";
import { describeRule } from "@/lib/features/i18n/describe-rule";
import { ConditionFields, type Conditions, rereadAmount } from "./condition-fields";
import type { Rules, RuleTask } from "./rule-list";

const NEW_RULE = {
  source: null,
  partnerId: null,
  reason: null,
  currency: "TRY",
  minTotal: null,
  maxTotal: null,
  approvals: 1,
};
const BOUNDS = ["minTotal", "maxTotal"] as const;
const OUTCOMES = ["0", "1", "2", "blocked"] as const;

interface RuleFormProps {
  list: Rules;
  task: Exclude<RuleTask, { kind: "remove" }>;
  onClose: () => void;
}

export function RuleForm({ list, task, onClose }: RuleFormProps): ReactNode {
  const t = useTranslations("rules.form");
  const common = useTranslations("common");
  const language = useLanguage();
  const locale = useLocale();
  const tier = task.kind === "add" ? task.tier : undefined;
  const start =
    task.kind === "change"
      ? task.rule
      : { ...NEW_RULE, ...(tier && { currency: tier.currency, approvals: 2 }) };
  const [conditions, setConditions] = useState<Conditions>(start);
  const [approvals, setApprovals] = useState(start.approvals);
  const [typed, setTyped] = useState({
    minTotal: amountValue(start.minTotal, start.currency ?? NEW_RULE.currency, locale),
    maxTotal: amountValue(start.maxTotal, start.currency ?? NEW_RULE.currency, locale),
  });
  const [version, setVersion] = useState(task.version);
  const options = { success: t("saved"), onSuccess: onClose, fields: BOUNDS };
  const add = useAction(addRuleAction, options);
  const change = useAction(changeRuleAction, options);
  const save = task.kind === "add" ? add : change;

  const { source, partnerId, reason, currency } = conditions;
  const [min, max] = BOUNDS.map((name) => (currency ? rereadAmount(typed[name], currency, locale) : null));
  // An amount that cannot be read must not pass as "no bound".
  const unreadable = [min, max].some((bound) => bound?.amount === null && bound.text.trim() !== "");
  const rule = {
    source,
    partnerId,
    reason,
    currency,
    minTotal: min?.amount ?? null,
    maxTotal: max?.amount ?? null,
    approvals,
  };
  const outdated = version !== list.version && !save.pending;

  function submit(field: (name: string) => string): void {
    if (task.kind === "add") add.run({ version, rule, place: Number(field("place")) });
    else change.run({ version, rule, ruleId: task.rule.id });
  }

  function goOn(): void {
    setVersion(list.version);
    save.reset();
  }

  return (
    <Form onSubmit={submit} onChange={save.reset}>
      <div className="grid gap-4 sm:grid-cols-2">
        <ConditionFields
          names={list.names}
          value={conditions}
          onChange={setConditions}
          open={{ source: t("any"), partnerId: t("any"), reason: t("any"), currency: t("anyCurrency") }}
        />
        {currency &&
          BOUNDS.map((name) => (
            <Field key={name} optional label={t(name)} error={save.fieldError(name)}>
              <AmountInput
                currency={currency}
                placeholder=""
                value={typed[name]}
                onChange={(value) => setTyped({ ...typed, [name]: value })}
              />
            </Field>
          ))}
        <Field label={t("outcome")}>
          <Select
            value={approvals ?? "blocked"}
            onChange={({ target: { value } }) => setApprovals(value === "blocked" ? null : Number(value))}
          >
            {OUTCOMES.map((outcome) => (
              <option key={outcome} value={outcome}>
                {t(`outcomes.${outcome}`)}
              </option>
            ))}
          </Select>
        </Field>
        {task.kind === "add" && (
          <Field label={t("place")}>
            <Select name="place" defaultValue={tier?.place}>
              <option value={1}>{t("first")}</option>
              {list.rules.map((_, index) => (
                <option key={index} value={index + 2}>
                  {t("after", { place: index + 1 })}
                </option>
              ))}
            </Select>
          </Field>
        )}
      </div>
      <p aria-live="polite" className="rounded-lg bg-subtle px-3 py-2.5 font-medium wrap-anywhere">
        {unreadable ? t("unreadable") : describeRule(nameRule(rule, list.names), language)}
      </p>
      {outdated ? (
        <Alert tone="warning" title={t("outdated")}>
          <ol className="my-2 list-decimal pl-5">
            {list.rules.map((each) => (
              <li key={each.id}>{describeRule(nameRule(each, list.names), language)}</li>
            ))}
          </ol>
          <Button size="sm" onClick={goOn}>
            {t("goOn")}
          </Button>
        </Alert>
      ) : (
        save.error && <Alert tone="danger">{save.error}</Alert>
      )}
      <DialogActions>
        <Button onClick={onClose}>{common("cancel")}</Button>
        <Button
          type="submit"
          variant="primary"
          pending={save.pending}
          disabledReason={unreadable ? t("unreadable") : outdated ? t("outdated") : null}
          reasonAs="tooltip"
        >
          {common("save")}
        </Button>
      </DialogActions>
    </Form>
  );
}

"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { AmountValue } from "@/components/ui/amount-input";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/input";
import { CURRENCIES } from "@/lib/base/money/currency";
import { readTypedAmount } from "@/lib/base/money/read-typed-amount";
import type { RuleJson } from "@/lib/core/refunds/match-rule";
import { reasonLabel } from "@/lib/features/i18n/reason-label";
import type { Rules } from "./rule-list";

export type Conditions = Pick<RuleJson, "source" | "partnerId" | "reason" | "currency">;

const SOURCES = ["dashboard", "bulk", "api"] as const;
export const CURRENCY_CHOICES = [...new Set(["TRY", "USD", "EUR", "GBP", ...CURRENCIES])];

/** The same text is other minor units in another currency. */
export function rereadAmount({ text }: AmountValue, currency: string, locale: string): AmountValue {
  const reading = readTypedAmount(text, currency, locale);
  return { text, amount: reading.ok ? Number(reading.amount) : null };
}

interface ConditionFieldsProps {
  names: Rules["names"];
  value: Conditions;
  onChange: (value: Conditions) => void;
  /** What it is called to leave a condition open. One that is not named here must be chosen. */
  open: Partial<Record<keyof Conditions, string>>;
}

/** Source, partner, reason and currency: what a rule asks for, and what a trial refund has. */
export function ConditionFields({ names, value, onChange, open }: ConditionFieldsProps): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const choices: [keyof Conditions, [value: string, label: string][]][] = [
    ["source", SOURCES.map((source) => [source, t(`common.source.${source}`)])],
    ["partnerId", names.partners.map(({ id, name }) => [id, name])],
    ["reason", names.reasons.map((reason) => [reason.code, reasonLabel(reason, locale)])],
    ["currency", CURRENCY_CHOICES.map((code) => [code, code])],
  ];
  return choices.map(([name, options]) => (
    <Field key={name} label={t(`rules.form.${name}`)}>
      <Select
        value={value[name] ?? ""}
        onChange={(event) => onChange({ ...value, [name]: event.target.value || null })}
      >
        {open[name] && <option value="">{open[name]}</option>}
        {options.map(([key, label]) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  ));
}

"use client";

import { clsx } from "clsx";
import { useLocale, useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useId } from "react";
import { writeDecimal } from "@/lib/base/money/decimal";
import { currencySign } from "@/lib/base/money/format-money";
import { readTypedAmount } from "@/lib/base/money/read-typed-amount";
import { Button } from "./button";
import { useFieldControl } from "./field";
import { Input } from "./input";
import { Money, useMoney } from "./money";

/** What was typed, and its minor units: null while the text is empty, unreadable or ambiguous. */
export interface AmountValue {
  text: string;
  amount: number | null;
}

export const NO_AMOUNT: AmountValue = { text: "", amount: null };

/** The value that shows a known amount, as for a default or an "all" button. */
export function amountValue(amount: number | bigint | null, currency: string, locale: string): AmountValue {
  if (amount === null) return NO_AMOUNT;
  const text = writeDecimal(amount, currency);
  return { text: locale === "tr" ? text.replace(".", ",") : text, amount: Number(amount) };
}

interface AmountInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  currency: string;
  value: AmountValue;
  onChange: (value: AmountValue) => void;
}

/** Takes an amount as people type it, shows back how it was read, and asks when it has two readings. */
export function AmountInput({ currency, value, onChange, className, ...props }: AmountInputProps): ReactNode {
  const t = useTranslations("common.amount");
  const locale = useLocale();
  const money = useMoney();
  const readingId = useId();
  const reading = readTypedAmount(value.text, currency, locale);

  function type(text: string): void {
    const typed = readTypedAmount(text, currency, locale);
    onChange({ text, amount: typed.ok ? Number(typed.amount) : null });
  }

  function showBack(): ReactNode {
    if (reading.ok)
      return <span className="text-muted">{t("readAs", { amount: money(reading.amount, currency) })}</span>;
    if (reading.problem === "empty") return null;
    if (reading.problem !== "ambiguous")
      return <span className="text-danger">{t(reading.problem, { currency })}</span>;
    return (
      <span className="flex flex-wrap items-center gap-2 font-medium text-warning">
        {t("ambiguous")}
        {reading.candidates.map((candidate) => (
          <Button
            key={candidate}
            size="sm"
            onClick={() => onChange(amountValue(candidate, currency, locale))}
          >
            <Money amount={candidate} currency={currency} />
          </Button>
        ))}
      </span>
    );
  }

  return (
    <div className={clsx("min-w-0", className)}>
      <div className="relative">
        <Input
          inputMode="decimal"
          autoComplete="off"
          placeholder={amountValue(0, currency, locale).text}
          aria-describedby={clsx(readingId, useFieldControl()["aria-describedby"])}
          className="w-full pr-12 text-right tabular-nums"
          value={value.text}
          onChange={(event) => type(event.target.value)}
          {...props}
        />
        <span
          aria-hidden
          suppressHydrationWarning
          className="pointer-events-none absolute top-1/2 right-2.5 -translate-y-1/2 text-muted"
        >
          {currencySign(currency, locale)}
        </span>
      </div>
      <div id={readingId} aria-live="polite" className="text-xs not-empty:mt-1.5">
        {showBack()}
      </div>
    </div>
  );
}

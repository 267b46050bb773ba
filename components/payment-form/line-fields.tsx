"use client";

import { Plus, X } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import { filledLines, type LineDraft, newLine, sumOfLines } from "./sale-draft";
import type { SaleForm } from "./use-sale-form";

interface RateFieldProps {
  label: string;
  error: string | null;
  value: string;
  onChange: (text: string) => void;
}

function RateField({ label, error, value, onChange }: RateFieldProps): ReactNode {
  return (
    <Field label={label} error={error} className="w-20">
      <Input
        inputMode="decimal"
        autoComplete="off"
        className="text-right tabular-nums"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </Field>
  );
}

interface LineRowProps {
  line: LineDraft;
  number: number;
  currency: string;
  isNew: boolean;
  /** A rate directs no money, so it stays open. */
  locked: boolean;
  withProviderId: boolean;
  errorAt: (field: string) => string | null;
  onChange: (values: Partial<LineDraft>) => void;
  onRemove: () => void;
}

function LineRow({
  line,
  number,
  currency,
  isNew,
  locked,
  withProviderId,
  errorAt,
  onChange,
  onRemove,
}: LineRowProps): ReactNode {
  const t = useTranslations("payments.form");
  const fields = useTranslations("payments.fields");
  const isItem = line.kind === "item";
  return (
    <div
      role="group"
      aria-label={t("line", { number })}
      className="flex flex-wrap items-start gap-x-3 gap-y-2 p-3"
    >
      <Field
        label={t(isItem ? "itemName" : "discountName")}
        optional={!isItem}
        error={errorAt("name")}
        className="flex-1 basis-full sm:basis-40"
      >
        <Input
          autoComplete="off"
          autoFocus={isNew}
          disabled={locked}
          value={line.name}
          onChange={({ target }) => onChange({ name: target.value })}
        />
      </Field>
      {isItem && withProviderId && (
        <Field
          label={fields("providerReference")}
          error={errorAt("providerReference")}
          className="basis-full sm:basis-40"
        >
          <Input
            autoComplete="off"
            disabled={locked}
            value={line.providerReference}
            onChange={({ target }) => onChange({ providerReference: target.value })}
          />
        </Field>
      )}
      {isItem && (
        <Field label={t("quantity")} error={errorAt("quantity")} className="w-18">
          <Input
            inputMode="numeric"
            className="text-right tabular-nums"
            disabled={locked}
            value={line.quantity}
            onChange={({ target }) => onChange({ quantity: target.value })}
          />
        </Field>
      )}
      <Field
        label={t(isItem ? "lineTotal" : "discountAmount")}
        error={errorAt("amount")}
        className="max-sm:flex-1 max-sm:basis-32 sm:w-40"
      >
        <AmountInput
          currency={currency}
          disabled={locked}
          value={line.amount}
          onChange={(amount) => onChange({ amount })}
        />
      </Field>
      {isItem && (
        <RateField
          label={t("taxRate")}
          error={errorAt("taxRate")}
          value={line.taxRate}
          onChange={(taxRate) => onChange({ taxRate })}
        />
      )}
      <Button
        variant="ghost"
        size="icon"
        className="mt-6.5"
        aria-label={t("removeLine", { number })}
        disabled={locked}
        onClick={onRemove}
      >
        <X aria-hidden />
      </Button>
    </div>
  );
}

/** Says so when the lines come to another sum than was paid, and offers theirs. */
function SumCheck({ form: { draft, change } }: { form: SaleForm }): ReactNode {
  const t = useTranslations("payments.form");
  const locale = useLocale();
  const money = useMoney();
  const { currency, amount } = draft;
  const sum = sumOfLines(draft);
  if (sum === null || sum === amount.amount || !Number.isSafeInteger(sum)) return null;
  const values = {
    sum: money(sum, currency),
    difference: money(Math.abs(sum - (amount.amount ?? 0)), currency),
  };
  return (
    <Alert
      tone={amount.amount ? "warning" : "info"}
      action={
        sum > 0 && (
          <div className="max-sm:w-full">
            <Button size="sm" onClick={() => change({ amount: amountValue(sum, currency, locale) })}>
              {t("useSum", values)}
            </Button>
          </div>
        )
      }
    >
      {t(!amount.amount ? "sum" : sum > amount.amount ? "sumAbove" : "sumBelow", values)}
    </Alert>
  );
}

interface LineFieldsProps {
  form: SaleForm;
  fieldError: (field: string) => string | null;
  locked: boolean;
  withProviderIds: boolean;
}

/** A payment's items, discounts and shipping. */
export function LineFields({ form, fieldError, locked, withProviderIds }: LineFieldsProps): ReactNode {
  const t = useTranslations("payments");
  const { draft, change } = form;
  const { lines, currency } = draft;
  const filled = filledLines(draft);
  const [added, setAdded] = useState<number | null>(null);

  function add(kind: LineDraft["kind"]): void {
    const line = newLine(kind, lines);
    setAdded(line.key);
    change({ lines: [...lines, line] });
  }

  return (
    <>
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-[13px] font-medium">{t("items.title")}</legend>
        <div className="divide-y rounded-lg border">
          {lines.map((line, index) => (
            <LineRow
              key={line.key}
              line={line}
              number={index + 1}
              currency={currency}
              isNew={line.key === added}
              locked={locked}
              withProviderId={withProviderIds}
              errorAt={(field) => fieldError(`items.${filled.indexOf(line)}.${field}`)}
              onChange={(values) =>
                change({ lines: lines.map((one) => (one === line ? { ...line, ...values } : one)) })
              }
              onRemove={() => change({ lines: lines.filter((one) => one !== line) })}
            />
          ))}
          <div className="flex flex-wrap items-start justify-between gap-3 p-3 sm:pr-14">
            <div className="flex flex-wrap gap-2 sm:mt-6.5">
              {(["item", "discount"] as const).map((kind) => (
                <Button key={kind} disabled={locked} onClick={() => add(kind)}>
                  <Plus aria-hidden />
                  {t(`form.add.${kind}`)}
                </Button>
              ))}
            </div>
            <Field
              label={t("items.shipping")}
              optional
              error={fieldError("shipping")}
              className="max-sm:flex-1 max-sm:basis-40 sm:ml-auto sm:w-40"
            >
              <AmountInput
                currency={currency}
                disabled={locked}
                value={draft.shipping}
                onChange={(shipping) => change({ shipping })}
              />
            </Field>
            <RateField
              label={t("form.shippingTaxRate")}
              error={fieldError("shippingTaxRate")}
              value={draft.shippingTaxRate}
              onChange={(shippingTaxRate) => change({ shippingTaxRate })}
            />
          </div>
        </div>
      </fieldset>
      <SumCheck form={form} />
    </>
  );
}

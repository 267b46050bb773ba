"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef } from "react";
import type { ActionState } from "@/components/dashboard/use-action";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { AmountInput } from "@/components/ui/amount-input";
import { DateInput } from "@/components/ui/date-input";
import { Field } from "@/components/ui/field";
import { Input, Select } from "@/components/ui/input";
import { missingProviderId } from "@/lib/core/payments/provider-ids";
import type { PartnerAccount } from "@/lib/core/recording/partner-accounts";
import { LineFields } from "./line-fields";
import { filledLines, type SaleDraft } from "./sale-draft";
import type { SaleForm } from "./use-sale-form";

export type TextField = "orderId" | "providerReference" | "customerName" | "customerEmail" | "customerId";

interface SaleFieldsProps {
  form: SaleForm;
  action: Pick<ActionState<never>, "problem" | "fieldError">;
  /** The field that has the focus when the dialog opens. */
  startsAt?: TextField;
  accounts: readonly PartnerAccount[];
  /** A refund is open, so nothing that directs money can change. */
  locked?: boolean;
  /** Its customer was erased, and cannot be entered again. */
  isErased?: boolean;
  /** Fields that stand before the amount, after it, and before the account. */
  slots?: Partial<Record<"first" | "currency" | "partner", ReactNode>>;
}

function refundsByItem(connector: PartnerAccount["connector"]): boolean {
  return missingProviderId(connector, { providerReference: "any", itemCount: 2 }, [{}]) === "item";
}

function lacksIds(draft: SaleDraft, { connector }: PartnerAccount): ReturnType<typeof missingProviderId> {
  const items = filledLines(draft).filter(({ kind }) => kind === "item");
  const payment = { providerReference: draft.providerReference.trim(), itemCount: items.length };
  return missingProviderId(connector, payment, items);
}

/** The fields that adding and correcting a payment share. */
export function SaleFields({
  form,
  action: { problem, fieldError },
  startsAt,
  accounts,
  locked = false,
  isErased = false,
  slots = {},
}: SaleFieldsProps): ReactNode {
  const t = useTranslations("payments");
  const { timeZone } = useLanguage();
  const { draft, change } = form;
  const account = accounts.find(({ id }) => id === draft.providerAccount);
  const missing = account && lacksIds(draft, account);
  const goesByItem = account !== undefined && refundsByItem(account.connector);
  const locksPayee = isErased || (locked && account?.connector === "manual");
  const errorAt = (field: string): string | null => form.gapAt(field) ?? fieldError(field);

  // The form is taller than its dialog, so what is wrong may lie out of sight of the button.
  const grid = useRef<HTMLDivElement>(null);
  useEffect(() => {
    grid.current?.closest("form")?.querySelector<HTMLElement>("[aria-invalid]")?.focus();
  }, [problem, form.stops]);

  function textField(name: TextField, label: string, field: string, disabled = false): ReactNode {
    return (
      <Field
        label={label}
        className={name === "customerName" ? "sm:col-start-1" : undefined}
        optional
        error={errorAt(field)}
      >
        <Input
          autoComplete="off"
          disabled={disabled}
          data-autofocus={(name === startsAt && !disabled) || undefined}
          value={draft[name]}
          onChange={({ target }) => change({ [name]: target.value })}
        />
      </Field>
    );
  }

  return (
    <>
      <div ref={grid} className="grid gap-4 sm:grid-cols-3">
        {slots.first}
        <Field label={t("form.amount")} error={errorAt("amount")}>
          <AmountInput
            currency={draft.currency}
            value={draft.amount}
            onChange={(amount) => change({ amount })}
          />
        </Field>
        {slots.currency}
        <Field label={t("fields.paidAt")} hint={t("form.timeHint", { timeZone })} error={errorAt("paidAt")}>
          <DateInput
            withTime
            disabled={locked}
            value={draft.paidAt}
            onChange={(paidAt) => change({ paidAt })}
          />
        </Field>
        {slots.partner}
        <Field label={t("fields.account")}>
          <Select
            disabled={locked}
            value={draft.providerAccount}
            onChange={({ target }) => change({ providerAccount: target.value })}
          >
            {accounts.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
        {textField("orderId", t("fields.order"), "orderId")}
        {textField("providerReference", t("fields.providerReference"), "providerReference", locked)}
        {textField("customerName", t("fields.customer"), "customer.name", locksPayee)}
        {textField("customerEmail", t("fields.email"), "customer.email", locksPayee)}
        {textField("customerId", t("fields.customerId"), "customer.id", locksPayee)}
      </div>
      <LineFields form={form} fieldError={errorAt} locked={locked} withProviderIds={goesByItem} />
      {missing && <Alert tone="warning">{t(`form.missingId.${missing}`, { account: account.name })}</Alert>}
    </>
  );
}

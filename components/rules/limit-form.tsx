"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Checkbox, Select } from "@/components/ui/input";
import type { LimitKind } from "@/lib/core/refunds/limit-schema";
import { setLimitAction } from "@/lib/entry/dashboard/actions/rules";
import { describeLimit } from "@/lib/features/i18n/describe-limit";
import type { NamedLimit } from "@/lib/platform/audit/events/setup";
import { CURRENCY_CHOICES, rereadAmount } from "./condition-fields";
import type { Rules } from "./rule-list";

interface LimitFormProps {
  list: Rules;
  kind: LimitKind;
  /** The limit whose amount is changed. */
  start?: NamedLimit;
  onClose: () => void;
}

export function LimitForm({ list, kind, start, onClose }: LimitFormProps): ReactNode {
  const t = useTranslations("rules.limits");
  const common = useTranslations("common");
  const language = useLanguage();
  const [holderId, setHolderId] = useState(start?.holderId ?? null);
  const [currency, setCurrency] = useState(start?.currency ?? "TRY");
  const [typed, setTyped] = useState(amountValue(start?.amount ?? null, currency, language.locale));
  const [wantsFree, setWantsFree] = useState(start?.amount === null);
  const save = useAction(setLimitAction, { success: t("saved"), onSuccess: onClose, fields: ["amount"] });

  const isFree = wantsFree && holderId !== null;
  const amount = isFree ? null : rereadAmount(typed, currency, language.locale).amount;
  const lacksAmount = !isFree && amount === null;
  const holderName = start?.holderName ?? list.holders[kind].find(({ id }) => id === holderId)?.name ?? null;
  const limit = { kind, holderId, currency, amount };
  const current = list.limits.find(
    (other) => other.kind === kind && other.holderId === holderId && other.currency === currency,
  );

  return (
    <Form onSubmit={() => lacksAmount || save.run(limit)} onChange={save.reset}>
      {!start && (
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label={t("holder")}>
            <Select value={holderId ?? ""} onChange={({ target }) => setHolderId(target.value || null)}>
              <option value="">{t(`sentence.each.${kind}`)}</option>
              {list.holders[kind].map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
          <Field label={t("currency")}>
            <Select value={currency} onChange={({ target }) => setCurrency(target.value)}>
              {CURRENCY_CHOICES.map((code) => (
                <option key={code}>{code}</option>
              ))}
            </Select>
          </Field>
        </div>
      )}
      {holderId && (
        <Checkbox label={t("free")} checked={wantsFree} onChange={() => setWantsFree(!wantsFree)} />
      )}
      {!isFree && (
        <Field label={t("amount")} error={save.fieldError("amount")}>
          <AmountInput currency={currency} placeholder="" value={typed} onChange={setTyped} />
        </Field>
      )}
      <div aria-live="polite" className="rounded-lg bg-subtle px-3 py-2.5 wrap-anywhere">
        <p className="font-medium">
          {lacksAmount ? t("lacksAmount") : describeLimit({ ...limit, holderName }, language)}
        </p>
        {current && current.amount !== amount && (
          <p className="text-[13px] text-muted">
            {t("replaces", { limit: describeLimit(current, language) })}
          </p>
        )}
      </div>
      {save.error && <Alert tone="danger">{save.error}</Alert>}
      <DialogActions>
        <Button onClick={onClose}>{common("cancel")}</Button>
        <Button
          type="submit"
          variant="primary"
          pending={save.pending}
          disabledReason={lacksAmount ? t("lacksAmount") : null}
          reasonAs="tooltip"
        >
          {common("save")}
        </Button>
      </DialogActions>
    </Form>
  );
}

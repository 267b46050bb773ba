"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useAfterPause } from "@/components/ui/use-after-pause";
import type { Payout } from "@/lib/core/refunds/payout-input";
import { checkPayoutAction } from "@/lib/entry/dashboard/actions/ibans";
import { describeFieldError, fieldErrorsOf } from "@/lib/features/i18n/describe-problem";
import { PayoutWarnings } from "./payout-warnings";

export const PAYOUT_FIELDS = ["payout.iban", "payout.holderName"];
export const NO_PAYOUT: Payout = { iban: "", holderName: "" };

interface PayoutFieldsProps {
  paymentId: string;
  value: Payout;
  onChange: (value: Payout) => void;
  optional?: boolean;
  /** Of the form's own action. */
  fieldError: (field: string) => string | null;
}

/** An IBAN and its holder, which the server checks as they are typed. The holder is never filled in: it is evidence. */
export function PayoutFields({
  paymentId,
  value,
  onChange,
  optional,
  fieldError,
}: PayoutFieldsProps): ReactNode {
  const t = useTranslations("ibans");
  const language = useLanguage();
  const [isTyping, setIsTyping] = useState(false);
  const payout = { iban: useAfterPause(value.iban), holderName: useAfterPause(value.holderName) };
  const { data: checked } = useQuery({
    queryKey: ["ibans.check", paymentId, payout],
    queryFn: () => checkPayoutAction({ paymentId, payout }),
    enabled: payout.iban.trim() !== "",
    gcTime: 0,
  });
  const errors = checked && !checked.ok ? fieldErrorsOf(checked.problem) : [];
  const early = isTyping ? undefined : errors.find(({ field }) => field === "payout.iban");
  return (
    <>
      <Field
        label={t("iban")}
        optional={optional}
        error={early ? describeFieldError(early, language) : fieldError("payout.iban")}
      >
        <Input
          autoComplete="off"
          spellCheck={false}
          className="tabular-nums"
          value={value.iban}
          onChange={({ target }) => onChange({ ...value, iban: target.value })}
          onFocus={() => setIsTyping(true)}
          onBlur={() => setIsTyping(false)}
        />
      </Field>
      <Field label={t("holder")} hint={t("holderHint")} error={fieldError("payout.holderName")}>
        <Input
          autoComplete="off"
          value={value.holderName}
          onChange={({ target }) => onChange({ ...value, holderName: target.value })}
        />
      </Field>
      <PayoutWarnings doubts={checked?.ok ? checked.data : null} />
    </>
  );
}

import { useTimeZone, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { DateInput } from "@/components/ui/date-input";
import { useNow } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { calendarDateOf } from "@/lib/features/i18n/format-date";

export function PaidOnField({ error }: { error: string | null }): ReactNode {
  const t = useTranslations("payouts.record");
  const today = calendarDateOf(useNow(), useTimeZone() ?? "UTC");
  return (
    <Field label={t("paidOn")} hint={t("paidOnHint")} error={error}>
      <DateInput name="paidOn" defaultValue={today} />
    </Field>
  );
}

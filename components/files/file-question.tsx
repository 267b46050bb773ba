"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RadioGroup } from "@/components/ui/choice";
import { useDateTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Question } from "@/lib/files/table/choices";
import type { Messages } from "@/lib/i18n/messages";

type Answer = Exclude<keyof Messages["files"]["answers"], "readAs">;

interface QuestionProps {
  question: Question;
  value: string;
  onChange: (value: string) => void;
  error: string | null;
}

/** Asks what a file leaves open. No answer is chosen beforehand. */
export function FileQuestion({ question, value, onChange, error }: QuestionProps): ReactNode {
  const t = useTranslations("files");
  const locale = useLocale();
  const dateTime = useDateTime();
  const { about, options, example, other } = question;
  if (about === "currency") {
    return (
      <Field label={t("questions.currency")} error={error}>
        <Input
          value={value}
          maxLength={3}
          placeholder="TRY"
          className="max-w-24"
          onChange={(event) => onChange(event.target.value.toUpperCase())}
        />
      </Field>
    );
  }

  function describe({ value: option, reading }: Question["options"][number]): {
    label: string;
    hint?: string;
  } {
    if (about === "sheet") return { label: option };
    if (about === "encoding") return { label: reading ?? option, hint: option };
    const label = t(`answers.${option as Answer}`);
    if (!reading) return { label };
    // Without groups of thousands, which are the very thing in question.
    const number = new Intl.NumberFormat(locale, {
      useGrouping: false,
      minimumFractionDigits: 2,
      maximumFractionDigits: 9,
    });
    const shown =
      about === "dateOrder" ? dateTime(reading, "date") : number.format(reading as Intl.StringNumericLiteral);
    return { label, hint: t("answers.readAs", { reading: shown }) };
  }

  const facts = {
    column: "",
    row: 0,
    value: "",
    ...example,
    other: other?.value ?? "",
    otherRow: other?.row ?? 0,
  };
  return (
    <RadioGroup
      label={t(`questions.${other && about !== "refundSign" ? "mixed" : about}`, facts)}
      value={value}
      onChange={onChange}
      options={options.map((option) => ({ value: option.value, ...describe(option) }))}
    />
  );
}

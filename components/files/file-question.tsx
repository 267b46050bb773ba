"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RadioGroup } from "@/components/ui/choice";
import { useDateTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Input, Select } from "@/components/ui/input";
import type { Messages } from "@/lib/features/i18n/messages";
import type { Concern, Question } from "@/lib/features/imports/table/choices";

type Answer = Exclude<keyof Messages["files"]["answers"], "readAs" | "readAsField">;
type Meaning = keyof Messages["files"]["meanings"];

interface QuestionProps {
  question: Question;
  /** Without one, a question about types is of a sign and not of a word. */
  hasTypeColumn: boolean;
  value: string;
  onChange: (value: string) => void;
  error: string | null;
}

const FIELDS_OF_CONCERN = {
  refunds: ["refunded", "type", "status"],
  failures: ["status"],
  debits: ["type"],
  time_zone: ["time_zone"],
} as const;

/** The fields as which a column that is not read could be. Each is an answer to the question about it. */
export function fieldsFor({ concern }: Question): readonly (typeof FIELDS_OF_CONCERN)[Concern][number][] {
  return concern ? FIELDS_OF_CONCERN[concern] : [];
}

/** Asks what a file leaves open. No answer is chosen beforehand. */
export function FileQuestion({ question, hasTypeColumn, value, onChange, error }: QuestionProps): ReactNode {
  const t = useTranslations("files");
  const locale = useLocale();
  const dateTime = useDateTime();
  const { about, options, example, other } = question;
  if (about === "currency") {
    return (
      <Field label={t("questions.currency")} hint={t("questions.currencyHint")} error={error}>
        <Input
          value={value}
          maxLength={3}
          className="max-w-24"
          onChange={(event) => onChange(event.target.value.toUpperCase())}
        />
      </Field>
    );
  }

  const facts = {
    column: "",
    row: 0,
    value: "",
    ...example,
    other: other?.value ?? "",
    otherRow: other?.row ?? 0,
    concern: question.concern ?? "",
    by: about === "types" && !hasTypeColumn ? (question.key ?? "") : example?.value ? "word" : "empty",
  };
  if (about === "types" || about === "statuses") {
    return (
      <Field
        label={t(`questions.${about}`, facts)}
        hint={question.optional && !value && t("questions.optional")}
      >
        <Select value={value} className="sm:max-w-96" onChange={(event) => onChange(event.target.value)}>
          {!value && <option value="">{t("upload.choose")}</option>}
          {options.map(({ value: meaning }) => (
            <option key={meaning} value={meaning}>
              {t(`meanings.${meaning as Meaning}`)}
            </option>
          ))}
        </Select>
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

  const readings = fieldsFor(question).map((field) => ({
    value: field,
    label: t("answers.readAsField", { field: t(`fields.${field}`) }),
  }));
  const isMixed = other && (about === "decimalMark" || about === "dateOrder");
  return (
    <RadioGroup
      label={t(`questions.${isMixed ? "mixed" : about}`, facts)}
      value={value}
      onChange={onChange}
      options={[...readings, ...options.map((option) => ({ value: option.value, ...describe(option) }))]}
    />
  );
}

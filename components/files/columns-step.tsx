"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Select } from "@/components/ui/input";
import { isCurrency } from "@/lib/base/money/currency";
import { chooseColumnsAction } from "@/lib/entry/dashboard/actions/files";
import type { TemplateField } from "@/lib/features/exports/templates";
import { answerTo, mergeChoices, withAnswer } from "@/lib/features/imports/table/answers";
import type { Question } from "@/lib/features/imports/table/choices";
import type { Layout } from "@/lib/features/imports/table/read-table";
import type { BankField } from "@/lib/features/reconciliation/bank-columns";
import { fieldsFor, FileQuestion } from "./file-question";
import type { FileView } from "./file-view";

/** With no more fields than this, the unused ones are shown from the start. */
const FEW_FIELDS = 9;
const NOT_CHOSEN = "";
const UNUSED = "\tunused";

function firstColumns({ columns, unsettled }: Layout): Record<string, string> {
  return Object.fromEntries(
    Object.entries(columns).map(([field, header]) => [
      field,
      field in unsettled ? NOT_CHOSEN : (header ?? UNUSED),
    ]),
  );
}

export function ColumnsStep({ file, layout }: { file: FileView; layout: Layout }): ReactNode {
  const t = useTranslations("files");
  const common = useTranslations("common");
  const [columns, setColumns] = useState(() => firstColumns(layout));
  const [answers, setAnswers] = useState(() => mergeChoices(layout.recalled ?? {}, file.choices));
  const [showsAll, setShowsAll] = useState(file.fields.length <= FEW_FIELDS);
  const choose = useAction(chooseColumnsAction, { fields: ["choices.currency"] });

  // Questions about values belong to the columns that were read. Other columns are read, and asked about, anew.
  const first = firstColumns(layout);
  const isAsRead = Object.entries(columns).every(([field, header]) => first[field] === header);
  const questions = layout.questions.filter(
    ({ about }) => isAsRead || about === "sheet" || about === "encoding" || about === "unread",
  );
  const chosen = Object.values(columns).filter((header) => header !== UNUSED && header !== NOT_CHOSEN);
  const fields = layout.headers.length > 0 ? file.fields : [];
  const shown = fields.filter(({ name }) => showsAll || first[name] !== UNUSED || columns[name] !== UNUSED);
  const ignored = layout.headers.filter(({ name, samples }) => samples.length > 0 && !chosen.includes(name));

  function errorOf(field: string): string | null {
    const header = columns[field];
    if (header !== NOT_CHOSEN) {
      // Many shops have no id for a payment but its order number, and a layout may use a column twice.
      const isNew = header !== first[field] && !(header === columns.reference && header === columns.order_id);
      return isNew && chosen.filter((one) => one === header).length > 1 ? t("columns.twice") : null;
    }
    const candidates = layout.unsettled[field] ?? [];
    return candidates.length > 0
      ? t("columns.several", { names: candidates.join(", ") })
      : t("columns.required");
  }

  /** A column that was not read is answered for by reading it, too. */
  function answerOf(question: Question): string {
    const field = Object.keys(columns).find((name) => columns[name] === question.example?.column);
    return (question.about === "unread" && field) || (answerTo(question, answers) ?? "");
  }

  function answer(question: Question, value: string): void {
    const header = question.example?.column ?? "";
    const isField = fieldsFor(question).some((field) => field === value);
    if (question.about === "unread") {
      const others = Object.entries(columns).map(
        ([field, one]) => [field, one === header ? UNUSED : one] as const,
      );
      setColumns({ ...Object.fromEntries(others), ...(isField && { [value]: header }) });
    }
    if (!isField) setAnswers(withAnswer(answers, question, value));
  }

  function submit(): void {
    const { types, statuses, unread, repeatedRows, currency = "" } = answers;
    const given = {
      types,
      statuses,
      unread,
      repeatedRows,
      currency: columns.currency === UNUSED && isCurrency(currency) ? currency : undefined,
      ...Object.fromEntries(questions.map(({ about }) => [about, answers[about]])),
    };
    const mapped = Object.entries(columns).map(
      ([field, header]) => [field, header === UNUSED ? null : header] as const,
    );
    choose.run({ fileId: file.id, choices: { ...given, columns: Object.fromEntries(mapped) } });
  }

  const lacksColumn = fields.some(({ name }) => errorOf(name));
  const lacksAnswer = questions.some((question) => !question.optional && !answerOf(question));
  return (
    <Card
      title={t("columns.title")}
      description={fields.length > 0 && t("columns.found", { rows: layout.rowCount })}
    >
      <Form onSubmit={submit}>
        <div className="grid grid-cols-1 items-start gap-4 empty:hidden sm:grid-cols-2 lg:grid-cols-3">
          {shown.map(({ name, required }) => (
            <Field
              key={name}
              label={
                layout.isBank ? t(`bankFields.${name as BankField}`) : t(`fields.${name as TemplateField}`)
              }
              error={errorOf(name)}
              className="min-w-0 wrap-anywhere"
              hint={layout.headers.find((header) => header.name === columns[name])?.samples.join(" · ")}
            >
              <Select
                value={columns[name]}
                onChange={(event) => setColumns({ ...columns, [name]: event.target.value })}
              >
                {first[name] === NOT_CHOSEN && <option value={NOT_CHOSEN}>{t("upload.choose")}</option>}
                {!required && <option value={UNUSED}>{t("columns.unused")}</option>}
                {layout.headers.map((header) => (
                  <option key={header.name}>{header.name}</option>
                ))}
              </Select>
            </Field>
          ))}
        </div>
        {shown.length < fields.length && (
          <button type="button" className="self-start link" onClick={() => setShowsAll(true)}>
            {t("columns.more", { count: fields.length - shown.length })}
          </button>
        )}
        <div className="grid gap-1 text-muted empty:hidden">
          {layout.known && <p>{t("columns.known", { name: layout.known.name })}</p>}
          {ignored.length > 0 && (
            <p>{t("columns.ignored", { names: ignored.map(({ name }) => name).join(", ") })}</p>
          )}
          {layout.leftOut.length > 0 && (
            <p>{t("columns.leftOut", { count: layout.leftOut.length, rows: layout.leftOut.join(", ") })}</p>
          )}
        </div>
        {questions.map((question) => (
          <div
            key={`${question.about} ${question.key}`}
            className="rounded-lg border border-l-4 border-l-warning-solid p-3"
          >
            <FileQuestion
              question={question}
              hasTypeColumn={Boolean(layout.columns.type)}
              value={answerOf(question)}
              onChange={(value) => answer(question, value)}
              error={choose.fieldError(`choices.${question.about}`)}
            />
          </div>
        ))}
        {choose.error && <Alert tone="danger">{choose.error}</Alert>}
        <div className="flex flex-row-reverse flex-wrap items-center gap-3">
          <Button
            type="submit"
            variant="primary"
            pending={choose.pending}
            disabledReason={
              lacksColumn ? t("columns.chooseFirst") : lacksAnswer ? t("columns.answerFirst") : null
            }
          >
            {common("continue")}
          </Button>
        </div>
      </Form>
    </Card>
  );
}

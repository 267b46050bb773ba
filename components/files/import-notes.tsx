"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { chooseColumnsAction } from "@/lib/entry/dashboard/actions/files";
import type { FileView } from "./file-view";

/** These leave a case under Needs attention. */
const CASES = ["asked", "duplicate", "overpaid"] as const;
const WARNINGS = [...CASES, "missingId", "waiting"] as const;

/** Offers to take the file's word over the record's, or says that it does. */
function Corrections({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files");
  const [isAsking, setAsking] = useState(false);
  const choose = useAction(chooseColumnsAction, {
    fields: ["choices.correct"],
    onSuccess: () => setAsking(false),
  });
  const readWith = (correct?: string): void =>
    void choose.run({ fileId: file.id, choices: { ...file.choices, correct } });
  const { correct: reason } = file.choices;

  if (reason) {
    const cancel = (
      <Button size="sm" pending={choose.pending} onClick={() => readWith()}>
        {t("correct.cancel")}
      </Button>
    );
    return <Alert action={cancel}>{t("correct.active", { reason })}</Alert>;
  }
  if (!file.notes.differs) return null;
  return (
    <>
      <Alert
        action={
          <Button size="sm" onClick={() => setAsking(true)}>
            {t("correct.action")}
          </Button>
        }
      >
        {t("notes.differs", { count: file.notes.differs })}
      </Alert>
      <ConfirmDialog
        open={isAsking}
        onClose={() => setAsking(false)}
        title={t("correct.title")}
        description={t("correct.hint")}
        confirmLabel={t("correct.confirm")}
        onConfirm={(field) => readWith(field("reason"))}
        pending={choose.pending}
        error={choose.error}
      >
        <Field label={t("correct.reason")} error={choose.fieldError("choices.correct")}>
          <Textarea name="reason" data-autofocus />
        </Field>
      </ConfirmDialog>
    </>
  );
}

/** What a person should know of an import besides its counts. */
export function ImportNotes({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files.notes");
  const isPreview = file.status === "preview";
  const warnings = WARNINGS.filter((note) => file.notes[note]);
  const hasCases = !isPreview && CASES.some((note) => file.notes[note]);
  return (
    <>
      {warnings.length > 0 && (
        <Alert
          tone="warning"
          action={
            hasCases && (
              <ButtonLink size="sm" href="/attention">
                {t("attention")}
              </ButtonLink>
            )
          }
        >
          <div className="grid gap-1">
            {warnings.map((note) => (
              <p key={note}>{t(note, { count: file.notes[note] ?? 0 })}</p>
            ))}
          </div>
        </Alert>
      )}
      {isPreview && file.isOwn && <Corrections file={file} />}
    </>
  );
}

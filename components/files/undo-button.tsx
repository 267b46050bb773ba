"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { undoImportAction } from "@/lib/entry/dashboard/actions/files";
import type { FileView } from "./file-view";

export function UndoButton({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files");
  const [isAsking, setAsking] = useState(false);
  const undo = useAction(undoImportAction, { fields: ["reason"], onSuccess: () => setAsking(false) });

  function ask(): void {
    undo.reset();
    setAsking(true);
  }

  return (
    <>
      <Button onClick={ask}>{t("undo.action")}</Button>
      <ConfirmDialog
        danger
        open={isAsking}
        onClose={() => setAsking(false)}
        title={t("undo.title")}
        description={t("undo.hint")}
        confirmLabel={t("undo.confirm")}
        onConfirm={(field) => undo.run({ fileId: file.id, reason: field("reason") })}
        pending={undo.pending}
        error={undo.error}
      >
        <Field label={t("correct.reason")} error={undo.fieldError("reason")}>
          <Textarea name="reason" data-autofocus />
        </Field>
      </ConfirmDialog>
    </>
  );
}

"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { AttachmentField, attachmentIdsOf } from "@/components/attachments/attachment-field";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Textarea } from "@/components/ui/input";
import { addNoteAction } from "@/lib/entry/dashboard/actions/refunds";

export function NoteForm({ refundId }: { refundId: string }): ReactNode {
  const t = useTranslations("refunds.notes");
  const [text, setText] = useState("");
  const [notesAdded, setNotesAdded] = useState(0);
  const add = useAction(addNoteAction, {
    fields: ["text"],
    onSuccess() {
      setText("");
      setNotesAdded(notesAdded + 1);
    },
  });
  return (
    <Form
      className="mb-4 gap-2! print:hidden"
      onSubmit={(field) => add.run({ refundId, text, attachmentIds: attachmentIdsOf(field) })}
    >
      <Field label={t("label")} error={add.fieldError("text")}>
        <Textarea
          rows={2}
          placeholder={t("hint")}
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={(event) => {
            if (event.key === "Enter" && (event.metaKey || event.ctrlKey))
              event.currentTarget.form?.requestSubmit();
          }}
        />
      </Field>
      <AttachmentField key={notesAdded} />
      {add.error && <Alert tone="danger">{add.error}</Alert>}
      <Button type="submit" size="sm" className="self-end" pending={add.pending}>
        {t("add")}
      </Button>
    </Form>
  );
}

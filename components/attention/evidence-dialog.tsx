"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { AttachmentField, attachmentIdsOf } from "@/components/attachments/attachment-field";
import { useAction } from "@/components/dashboard/use-action";
import { asksAboutReference, SharedReference } from "@/components/refunds/shared-reference";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import type { WithAttachments } from "@/lib/core/refunds/link-attachments";
import type { Action } from "@/lib/entry/dashboard/define-action";

interface Evidence {
  evidence: string;
  bankReference: string | null;
  sharedReference: string | null;
}

interface EvidenceDialogProps<Input, Data> {
  title: string;
  description: string;
  confirmLabel: string;
  /** Only money that moved has a bank reference. */
  paid: boolean;
  /** It gets the attached files beside what `inputOf` gives. */
  action: Action<Input, Data>;
  inputOf: (evidence: Evidence, field: (name: string) => string) => NoInfer<Input>;
  success: string | ((data: Data) => string);
  onClose: () => void;
  /** The fields whose errors `children` show. */
  fields?: readonly string[];
  /** Further fields, above the evidence. */
  children?: (fieldError: (field: string) => string | null) => ReactNode;
}

/** Asks what a person saw at the provider, and sends it with their finding. */
export function EvidenceDialog<Input extends WithAttachments, Data>({
  paid,
  action,
  inputOf,
  success,
  fields = [],
  children,
  ...dialog
}: EvidenceDialogProps<Input, Data>): ReactNode {
  const t = useTranslations("attention.evidence");
  const { run, pending, problem, error, fieldError } = useAction(action, {
    success,
    onSuccess: dialog.onClose,
    fields: ["evidence", "bankReference", ...fields],
  });

  function confirm(field: (name: string) => string): void {
    const bankReference = field("bankReference").trim() || null;
    const sharedReference = field("sharedReference") || null;
    const input = inputOf({ evidence: field("evidence"), bankReference, sharedReference }, field);
    run({ ...input, attachmentIds: attachmentIdsOf(field) });
  }

  return (
    <ConfirmDialog
      open
      {...dialog}
      pending={pending}
      error={asksAboutReference(problem) ? null : error}
      onConfirm={confirm}
    >
      {children?.(fieldError)}
      <Field label={t("label")} hint={t("hint")} error={fieldError("evidence")}>
        <Textarea name="evidence" />
      </Field>
      <AttachmentField />
      {paid && (
        <Field label={t("bankReference")} optional error={fieldError("bankReference")}>
          <Input name="bankReference" autoComplete="off" />
        </Field>
      )}
      <SharedReference problem={problem} />
    </ConfirmDialog>
  );
}

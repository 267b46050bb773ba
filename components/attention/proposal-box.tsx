"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { AttachmentList } from "@/components/attachments/attachment-list";
import { useAction } from "@/components/dashboard/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import type { Action } from "@/lib/entry/dashboard/define-action";
import type { AttachmentView } from "@/lib/features/attachments/read-attachments";

interface DecisionProps<Consent, AppError> {
  own: boolean;
  /** False for a proposal that can only be discarded. */
  holds: boolean;
  confirm: { title: string; text: string; action: Action<Consent, unknown>; input: NoInfer<Consent> };
  decline: {
    text: string;
    action: Action<AppError, unknown>;
    inputOf: (comment: string) => NoInfer<AppError>;
  };
}

/** The second person's buttons. */
export function ProposalDecision<Consent, AppError>({
  own,
  holds,
  ...choices
}: DecisionProps<Consent, AppError>): ReactNode {
  const t = useTranslations("attention.proposal");
  const [asking, setAsking] = useState<"confirm" | "decline" | null>(null);
  const onClose = (): void => setAsking(null);
  const confirm = useAction(choices.confirm.action, { success: t("confirmed"), onSuccess: onClose });
  const decline = useAction(choices.decline.action, {
    success: t("declined"),
    onSuccess: onClose,
    fields: ["comment"],
  });
  const declineLabel = t(!holds ? "discard" : own ? "takeBack" : "decline");

  function ask(question: "confirm" | "decline"): void {
    confirm.reset();
    decline.reset();
    setAsking(question);
  }

  return (
    <div className="flex flex-wrap gap-2 print:hidden">
      <Button onClick={() => ask("decline")}>{declineLabel}</Button>
      {holds && (
        <Button variant="primary" disabledReason={own ? t("own") : null} onClick={() => ask("confirm")}>
          {t("confirm")}
        </Button>
      )}
      <ConfirmDialog
        danger
        open={asking === "confirm"}
        onClose={onClose}
        pending={confirm.pending}
        error={confirm.error}
        title={choices.confirm.title}
        description={`${choices.confirm.text} ${t("checkYourself")}`}
        confirmLabel={t("confirm")}
        onConfirm={() => confirm.run(choices.confirm.input)}
      />
      <ConfirmDialog
        open={asking === "decline"}
        onClose={onClose}
        pending={decline.pending}
        error={decline.error}
        title={declineLabel}
        description={choices.decline.text}
        confirmLabel={declineLabel}
        onConfirm={(field) => decline.run(choices.decline.inputOf(field("comment")))}
      >
        <Field label={t("comment")} optional error={decline.fieldError("comment")}>
          <Textarea name="comment" />
        </Field>
      </ConfirmDialog>
    </div>
  );
}

interface ProposalBoxProps {
  title: string;
  time?: ReactNode;
  evidence: string;
  attachments: readonly AttachmentView[];
  children: ReactNode;
}

/** One person's finding with its evidence. */
export function ProposalBox({ title, time, evidence, attachments, children }: ProposalBoxProps): ReactNode {
  const t = useTranslations("attention.proposal");
  return (
    <div
      role="group"
      aria-label={t("label")}
      className="flex flex-col gap-2.5 rounded-lg border border-line-strong p-3"
    >
      <div>
        <p className="font-semibold">{title}</p>
        {time}
      </div>
      <blockquote className="border-l-2 pl-2.5 wrap-anywhere whitespace-pre-wrap">{evidence}</blockquote>
      <AttachmentList files={attachments} />
      {children}
    </div>
  );
}

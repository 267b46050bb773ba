"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import {
  closeDebtAction,
  closeReviewedAction,
  recordDebtPaidAction,
  reopenDebtAction,
} from "@/lib/entry/dashboard/actions/attention";
import { MAX_CLOSED_AT_ONCE } from "@/lib/features/attention/attention-views";
import type { Case } from "./case";
import { EvidenceDialog } from "./evidence-dialog";
import { useSubject } from "./finding-dialogs";

interface DialogProps {
  refund: Case;
  onClose: () => void;
}

function ReasonField({ error }: { error: string | null }): ReactNode {
  const t = useTranslations("attention.debt");
  return (
    <Field label={t("reason")} hint={t("reasonHint")} error={error}>
      <Textarea name="comment" />
    </Field>
  );
}

export function PayDebtDialog({ refund, onClose }: DialogProps): ReactNode {
  const t = useTranslations("attention.actions.pay_debt");
  const subject = useSubject(refund);
  return (
    <EvidenceDialog
      paid
      title={t("title", subject)}
      description={t("text", subject)}
      confirmLabel={t("confirm")}
      action={recordDebtPaidAction}
      inputOf={(evidence) => ({ refundId: refund.id, ...evidence })}
      success={({ number }) => t("done", { number })}
      onClose={onClose}
    />
  );
}

export function DebtReasonDialog({
  refund,
  action,
  onClose,
}: DialogProps & { action: "close_debt" | "reopen_debt" }): ReactNode {
  const t = useTranslations(`attention.actions.${action}`);
  const subject = useSubject(refund);
  const { run, pending, error, fieldError } = useAction(
    action === "close_debt" ? closeDebtAction : reopenDebtAction,
    {
      success: t("done", subject),
      onSuccess: onClose,
      fields: ["comment"],
    },
  );
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      pending={pending}
      error={error}
      title={t("title", subject)}
      description={t("text", subject)}
      confirmLabel={t("button")}
      onConfirm={(field) => run({ refundId: refund.id, comment: field("comment") })}
    >
      <ReasonField error={fieldError("comment")} />
    </ConfirmDialog>
  );
}

/** Explains the old failures that are up for review, and closes them together. */
export function ReviewNotice({ count: all, sandbox }: { count: number; sandbox: boolean }): ReactNode {
  const t = useTranslations("attention.review");
  const [open, setOpen] = useState(false);
  const count = Math.min(all, MAX_CLOSED_AT_ONCE);
  const { run, pending, error, fieldError } = useAction(closeReviewedAction, {
    success: (closed) => t("done", { count: closed }),
    onSuccess: () => setOpen(false),
    fields: ["comment"],
  });
  return (
    <>
      <Alert action={<Button onClick={() => setOpen(true)}>{t("button", { count })}</Button>}>
        {t("hint")}
      </Alert>
      <ConfirmDialog
        open={open}
        onClose={() => setOpen(false)}
        pending={pending}
        error={error}
        title={t("button", { count })}
        description={t("text")}
        confirmLabel={t("button", { count })}
        onConfirm={(field) => run({ sandbox, comment: field("comment") })}
      >
        <ReasonField error={fieldError("comment")} />
      </ConfirmDialog>
    </>
  );
}

"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { separatePaymentAction } from "@/lib/entry/dashboard/actions/payments";
import type { PaymentDialogProps } from "./payment";

export function SeparateDialog({ payment, onClose }: PaymentDialogProps): ReactNode {
  const t = useTranslations("payments.separate");
  const separate = useAction(separatePaymentAction, {
    fields: ["reason"],
    success: t("done"),
    onSuccess: onClose,
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("title", { order: payment.order })}
      description={t("text", { sale: payment.providerReference ?? "" })}
      confirmLabel={t("confirm")}
      pending={separate.pending}
      error={separate.error}
      onConfirm={(field) => separate.run({ payment: payment.id, input: { reason: field("reason") } })}
    >
      <Field label={t("reason")} error={separate.fieldError("reason")}>
        <Textarea name="reason" rows={2} />
      </Field>
    </ConfirmDialog>
  );
}

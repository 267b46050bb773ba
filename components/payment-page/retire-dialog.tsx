"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import { retirePaymentAction } from "@/lib/entry/dashboard/actions/payments";
import type { PaymentDialogProps } from "./payment";

export function RetireDialog({ payment, onClose }: PaymentDialogProps): ReactNode {
  const t = useTranslations("payments.retire");
  const money = useMoney();
  const retire = useAction(retirePaymentAction, {
    fields: ["reason"],
    success: t("done"),
    onSuccess: onClose,
  });
  return (
    <ConfirmDialog
      open
      danger
      onClose={onClose}
      title={t("title", { order: payment.order })}
      description={t("text", { amount: money(payment.amount, payment.currency) })}
      confirmLabel={t("confirm")}
      pending={retire.pending}
      error={retire.error}
      onConfirm={(field) =>
        retire.run({ payment: payment.id, input: { reason: field("reason").trim() || null } })
      }
    >
      <Field label={t("reason")} optional error={retire.fieldError("reason")}>
        <Textarea name="reason" rows={2} />
      </Field>
    </ConfirmDialog>
  );
}

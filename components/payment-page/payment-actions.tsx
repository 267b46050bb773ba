"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { RecordOutsideButton } from "@/components/attention/record-outside-button";
import { useAction } from "@/components/dashboard/use-action";
import { useCan } from "@/components/dashboard/viewer";
import { CorrectDialog } from "@/components/payment-form/correct-dialog";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { Menu, MenuItem } from "@/components/ui/menu";
import { useMoney } from "@/components/ui/money";
import { retirePaymentAction } from "@/lib/dashboard/actions/payments";
import { wasPaid } from "@/lib/payments/breakdown";
import { ChargebackDialog } from "./chargebacks";
import type { Payment, PaymentDialogProps } from "./payment";
import { RefundButton } from "./refund-button";

function RetireDialog({ payment, onClose }: PaymentDialogProps): ReactNode {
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

/** The buttons at the top of a payment's page. */
export function PaymentActions({ payment }: { payment: Payment }): ReactNode {
  const t = useTranslations("payments");
  const mayChange = useCan("payment.record") && !payment.retiredAt;
  const [asking, setAsking] = useState<"correct" | "chargeback" | "retire" | null>(null);
  const dialog = { payment, onClose: () => setAsking(null) };
  return (
    <>
      <RecordOutsideButton payment={payment} />
      {mayChange && <Button onClick={() => setAsking("correct")}>{t("correct.button")}</Button>}
      <RefundButton payment={payment} />
      {mayChange && (
        <Menu label={t("page.more")}>
          <MenuItem
            disabledReason={wasPaid(payment) ? null : t("chargebacks.notPaid")}
            onSelect={() => setAsking("chargeback")}
          >
            {t("chargebacks.record")}
          </MenuItem>
          <MenuItem
            danger
            disabledReason={payment.hasMoneyOut ? t("retire.hasMoneyOut") : null}
            onSelect={() => setAsking("retire")}
          >
            {t("retire.button")}
          </MenuItem>
        </Menu>
      )}
      {asking === "correct" && <CorrectDialog {...dialog} />}
      {asking === "chargeback" && <ChargebackDialog {...dialog} />}
      {asking === "retire" && <RetireDialog {...dialog} />}
    </>
  );
}

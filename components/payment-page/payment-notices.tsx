"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useCan } from "@/components/dashboard/viewer";
import { CorrectDialog } from "@/components/payment-form/correct-dialog";
import { Alert } from "@/components/ui/alert";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useDateTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { linkTo } from "@/components/ui/link-to";
import { useMoney } from "@/components/ui/money";
import { captureOrFailPaymentAction } from "@/lib/entry/dashboard/actions/payments";
import type { Payment, PaymentDialogProps } from "./payment";

type Outcome = "captured" | "failed";

function OutcomeDialog({ payment, status, onClose }: PaymentDialogProps & { status: Outcome }): ReactNode {
  const t = useTranslations("payments.pending");
  const money = useMoney();
  const { currency } = payment;
  const [amount, setAmount] = useState(amountValue(payment.amount, currency, useLocale()));
  const decide = useAction(captureOrFailPaymentAction, {
    fields: ["amount"],
    success: t(`${status}.done`),
    onSuccess: onClose,
  });
  const input = status === "captured" ? { status, amount: amount.amount ?? 0 } : { status };
  return (
    <ConfirmDialog
      open
      danger={status === "failed"}
      onClose={onClose}
      title={t(`${status}.title`, { order: payment.order })}
      description={t(`${status}.text`)}
      confirmLabel={t(`${status}.button`)}
      pending={decide.pending}
      error={decide.error}
      onConfirm={() => decide.run({ payment: payment.id, input })}
    >
      {status === "captured" && (
        <Field
          label={t("amount")}
          hint={t("most", { amount: money(payment.amount, currency) })}
          error={decide.fieldError("amount")}
        >
          <AmountInput currency={currency} value={amount} onChange={setAmount} />
        </Field>
      )}
    </ConfirmDialog>
  );
}

/** What a reader must know of a payment before anything else, each with the way to mend it. */
export function PaymentNotices({ payment }: { payment: Payment }): ReactNode {
  const t = useTranslations("payments");
  const dateTime = useDateTime();
  const mayChange = useCan("payment.record");
  const [asking, setAsking] = useState<Outcome | "correct" | null>(null);
  const dialog = { payment, onClose: () => setAsking(null) };
  const { retiredAt, missingId } = payment;
  // The second of a pair has a case, which says more.
  const isFlagged = payment.cases.some(({ kind }) => kind === "duplicate");
  const twin = isFlagged ? undefined : payment.othersOfOrder.find(({ likelyDuplicate }) => likelyDuplicate);
  return (
    <>
      {retiredAt && (
        <Alert title={t("retire.notice", { at: dateTime(retiredAt) })}>{t("retire.noticeText")}</Alert>
      )}
      {payment.status === "pending" && (
        <Alert
          title={t("pending.title")}
          action={
            mayChange && (
              <div className="flex flex-wrap gap-2 self-center">
                <Button size="sm" onClick={() => setAsking("failed")}>
                  {t("pending.failed.button")}
                </Button>
                <Button size="sm" variant="primary" onClick={() => setAsking("captured")}>
                  {t("pending.captured.button")}
                </Button>
              </div>
            )
          }
        >
          {t("pending.text")}
        </Alert>
      )}
      {missingId && payment.refundable > 0 && (
        <Alert
          tone="warning"
          title={t(`missingId.${missingId}.title`)}
          action={
            mayChange && (
              <div className="self-center max-sm:w-full">
                <Button size="sm" onClick={() => setAsking("correct")}>
                  {t("missingId.add")}
                </Button>
              </div>
            )
          }
        >
          {t(`missingId.${missingId}.text`, { account: payment.accountName })}{" "}
          {!mayChange && t("missingId.askFinance")}
        </Alert>
      )}
      {twin && (
        <Alert tone="warning" title={t("order.twin")}>
          {t.rich("order.twinText", { reference: twin.reference, link: linkTo(`/payments/${twin.id}`) })}
        </Alert>
      )}
      {asking === "correct" && <CorrectDialog {...dialog} startsAt="providerReference" />}
      {asking && asking !== "correct" && <OutcomeDialog {...dialog} status={asking} />}
    </>
  );
}

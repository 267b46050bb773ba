"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { requestTransferAction } from "@/lib/entry/dashboard/actions/ibans";
import { NO_PAYOUT, PAYOUT_FIELDS, PayoutFields } from "./payout-fields";
import { TransferAccountField, useTransferAccount } from "./transfer-account";

interface TransferDialogProps {
  refund: { id: string; sandbox: boolean; payment: { id: string } };
  /** The failed refund's number, and what it owes, in words. */
  subject: { number: string; amount: string };
  onClose: () => void;
  children: ReactNode;
}

/** Asks for what a failed refund owes to be paid by bank transfer. */
export function TransferDialog({ refund, subject, onClose, children }: TransferDialogProps): ReactNode {
  const t = useTranslations("ibans.transfer");
  const [payout, setPayout] = useState(NO_PAYOUT);
  const account = useTransferAccount(refund.payment.id);
  const { accountId } = account;
  const request = useAction(requestTransferAction, {
    fields: PAYOUT_FIELDS,
    success: ({ number }) => t("done", { number }),
    onSuccess: onClose,
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("title", subject)}
      description={t("text", subject)}
      confirmLabel={t("confirm")}
      pending={request.pending}
      error={request.error}
      onConfirm={() => accountId && request.run({ refundId: refund.id, accountId, payout })}
    >
      {children}
      <PayoutFields
        paymentId={refund.payment.id}
        value={payout}
        onChange={setPayout}
        fieldError={request.fieldError}
      />
      <TransferAccountField {...account} sandbox={refund.sandbox} />
    </ConfirmDialog>
  );
}

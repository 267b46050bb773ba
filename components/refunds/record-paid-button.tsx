"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { AttachmentField, attachmentIdsOf } from "@/components/attachments/attachment-field";
import { useAction } from "@/components/dashboard/use-action";
import { PayoutLine } from "@/components/ibans/payout-facts";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import type { Hold } from "@/lib/core/payments/breakdown";
import { recordPaidAction } from "@/lib/entry/dashboard/actions/refunds";
import type { PayoutView } from "@/lib/features/refund-views/read-payout-views";
import { PaidOnField } from "./paid-on-field";
import { asksAboutReference, SharedReference } from "./shared-reference";
import { useHoldText } from "./use-hold-text";

export interface RefundButtonProps {
  refund: { id: string; number: string; amount: number; currency: string; hold: Hold | null };
  disabledReason?: string | null;
}

interface RecordPaidProps extends RefundButtonProps {
  refund: RefundButtonProps["refund"] & { payout: PayoutView | null; payoutVersion: number };
  /** Its account is paused. */
  paused: boolean;
}

/** For a refund of a manual account, once finance has paid it elsewhere. Money that has left is recorded even if held. */
export function RecordPaidButton({ refund, paused, disabledReason }: RecordPaidProps): ReactNode {
  const t = useTranslations("refunds.recordPaid");
  const money = useMoney();
  const holdText = useHoldText();
  const [open, setOpen] = useState(false);
  // What the payer confirms must not change under them.
  const [seen, setSeen] = useState(refund);
  const record = useAction(recordPaidAction, {
    fields: ["bankReference", "paidOn"],
    success: t("done", { number: refund.number }),
    onSuccess: () => setOpen(false),
  });
  return (
    <>
      <Button
        variant={refund.hold || paused ? "secondary" : "primary"}
        disabledReason={disabledReason}
        onClick={() => {
          record.reset();
          setSeen(refund);
          setOpen(true);
        }}
      >
        {t("button")}
      </Button>
      <ConfirmDialog
        open={open}
        onClose={() => setOpen(false)}
        title={t("title", { number: refund.number })}
        description={t("description", { amount: money(refund.amount, refund.currency) })}
        confirmLabel={t("button")}
        pending={record.pending}
        error={asksAboutReference(record.problem) ? null : record.error}
        onConfirm={(field) =>
          record.run({
            refundId: refund.id,
            payoutVersion: seen.payoutVersion,
            bankReference: field("bankReference"),
            paidOn: field("paidOn"),
            sharedReference: field("sharedReference") || null,
            attachmentIds: attachmentIdsOf(field),
          })
        }
      >
        {(refund.hold || paused) && (
          <Alert tone="warning" title={refund.hold ? holdText(refund.hold) : t("paused")}>
            {t("held")}
          </Alert>
        )}
        <PayoutLine payout={seen.payout} />
        <Field label={t("reference")} hint={t("referenceHint")} error={record.fieldError("bankReference")}>
          <Input name="bankReference" autoComplete="off" />
        </Field>
        <PaidOnField error={record.fieldError("paidOn")} />
        <AttachmentField />
        <SharedReference problem={record.problem} />
      </ConfirmDialog>
    </>
  );
}

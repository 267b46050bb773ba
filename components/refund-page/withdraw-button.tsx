"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import type { RefundButtonProps } from "@/components/refunds/record-paid-button";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useMoney } from "@/components/ui/money";
import { withdrawRefundAction } from "@/lib/entry/dashboard/actions/refunds";

/** Its dialog outlives the button, so that someone who comes too late is told what happened. */
export function WithdrawButton({
  refund,
  disabledReason,
  offered,
}: RefundButtonProps & { offered: boolean }): ReactNode {
  const t = useTranslations("refunds.withdraw");
  const money = useMoney();
  const [open, setOpen] = useState(false);
  const withdraw = useAction(withdrawRefundAction, {
    success: t("done", { number: refund.number }),
    onSuccess: () => setOpen(false),
  });
  return (
    <>
      {offered && (
        <Button
          disabledReason={disabledReason}
          onClick={() => {
            withdraw.reset();
            setOpen(true);
          }}
        >
          {t("button")}
        </Button>
      )}
      <ConfirmDialog
        danger
        open={open}
        onClose={() => setOpen(false)}
        title={t("title", { number: refund.number })}
        description={t("description", { amount: money(refund.amount, refund.currency) })}
        confirmLabel={t("button")}
        pending={withdraw.pending}
        error={withdraw.error}
        onConfirm={() => withdraw.run({ refundId: refund.id })}
      />
    </>
  );
}

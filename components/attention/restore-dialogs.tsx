"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Checkbox } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import { markPaidSinceBackupAction, resumeAfterRestoreAction } from "@/lib/entry/dashboard/actions/attention";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { EvidenceDialog } from "./evidence-dialog";

export type RestoredRefund = NonNullable<QueryData<"attention.restored">>["data"][number];

export function MarkPaidDialog({
  refund,
  onClose,
}: {
  refund: RestoredRefund;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations("attention.restore.mark");
  const money = useMoney();
  const subject = {
    number: refund.number,
    amount: money(refund.amount, refund.currency),
    status: refund.status,
  };
  return (
    <EvidenceDialog
      paid
      title={t("title", subject)}
      description={t("text", subject)}
      confirmLabel={t("button")}
      action={markPaidSinceBackupAction}
      inputOf={(evidence) => ({ refundId: refund.id, ...evidence })}
      success={t("done", subject)}
      onClose={onClose}
    />
  );
}

export function ResumeDialog({ count, onClose }: { count: number; onClose: () => void }): ReactNode {
  const t = useTranslations("attention.restore.resume");
  const resume = useAction(resumeAfterRestoreAction, { success: t("done"), onSuccess: onClose });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      pending={resume.pending}
      error={resume.error}
      title={t("title")}
      description={t("text", { count })}
      confirmLabel={t("button")}
      onConfirm={(field) => resume.run({ checked: field("checked") === "on" })}
    >
      <Checkbox name="checked" label={t("checked")} />
    </ConfirmDialog>
  );
}

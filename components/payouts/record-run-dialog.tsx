"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { PaidOnField } from "@/components/refunds/paid-on-field";
import { asksAboutReference, SharedReference } from "@/components/refunds/shared-reference";
import { Alert } from "@/components/ui/alert";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import { recordRunPaidAction } from "@/lib/entry/dashboard/actions/payouts";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import type { Selection } from "./transfer-table";

interface RecordRunProps {
  run: QueryData<"payouts.run">;
  selection: Selection;
  onClose: () => void;
}

export function RecordRunDialog({ run, selection, onClose }: RecordRunProps): ReactNode {
  const t = useTranslations("payouts.record");
  const money = useMoney();
  // What the person confirms must not change under them.
  const [{ ids: refundIds, amount }] = useState(selection);
  const count = refundIds.length;
  const record = useAction(recordRunPaidAction, {
    fields: ["paidOn", "bankReference"],
    success: t("done", { count }),
    onSuccess: onClose,
  });
  const unsent = run.lines.filter(({ id, wasDownloaded }) => refundIds.includes(id) && !wasDownloaded);
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("title", { count })}
      description={t("description", { amount: money(amount, run.currency) })}
      confirmLabel={t("button")}
      pending={record.pending}
      error={asksAboutReference(record.problem) ? null : record.error}
      onConfirm={(field) =>
        record.run({
          run: run.run,
          refundIds,
          paidOn: field("paidOn"),
          bankReference: field("bankReference").trim() || null,
          sharedReference: field("sharedReference") || null,
        })
      }
    >
      {unsent.length > 0 && <Alert tone="warning">{t("unsent", { count: unsent.length })}</Alert>}
      <PaidOnField error={record.fieldError("paidOn")} />
      <Field
        label={t("reference")}
        hint={t("referenceHint")}
        optional
        error={record.fieldError("bankReference")}
      >
        <Input name="bankReference" autoComplete="off" />
      </Field>
      <SharedReference problem={record.problem} />
    </ConfirmDialog>
  );
}

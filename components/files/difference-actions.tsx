"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { AttachmentField, attachmentIdsOf } from "@/components/attachments/attachment-field";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import { resolveDifferenceAction } from "@/lib/entry/dashboard/actions/files";
import type { DifferenceAction } from "@/lib/features/imports/file-row";
import { type FileView, type RowView, useCautionText, useFileProblemText } from "./file-view";

function amountAtStake(
  action: DifferenceAction,
  { amount = 0, refund, unrecorded, outcome }: RowView,
): number {
  if (action === "record_outside") return unrecorded;
  if (action === "dismiss" && outcome === "amount_differs") return Math.abs(amount - (refund?.amount ?? 0));
  return refund?.amount ?? amount;
}

export function DifferenceActions({ file, row }: { file: FileView; row: RowView }): ReactNode {
  const t = useTranslations("files.difference");
  const [money, describe] = [useMoney(), useFileProblemText()];
  const caution = useCautionText()(row);
  const [action, setAction] = useState<DifferenceAction | null>(null);
  const resolve = useAction(resolveDifferenceAction, {
    fields: ["note"],
    success: (_, input) => t(`${input.action}.done`),
    onSuccess: () => setAction(null),
  });
  const currency = row.refund?.currency ?? row.currency;
  if (row.actions.length === 0 && !action) return null;
  const moneyText = (amount: number, of = currency): string => (of ? money(amount, of) : "");

  const isPart = row.outcome === "amount_differs" && row.refund?.status === "succeeded";
  const wordsOf = (one: DifferenceAction) => (one === "record_outside" && isPart ? "record_difference" : one);
  const listed = { file: file.fileName, amount: moneyText(row.amount ?? 0, row.currency) };
  const evidence =
    row.outcome === "only_ours"
      ? t(file.isDaily ? "notFetched" : "notListed", listed)
      : row.line === null
        ? t("fetched", listed)
        : t("listed", { ...listed, line: row.line });
  const hasAmount = currency !== undefined && (row.amount ?? row.refund) !== undefined;

  function close(): void {
    setAction(null);
    resolve.reset();
  }

  return (
    <div className="flex flex-wrap gap-1.5">
      {row.actions.map((one) => (
        <Button
          key={one}
          size="sm"
          variant={one === "dismiss" ? "ghost" : "secondary"}
          onClick={() => setAction(one)}
        >
          {t(`${wordsOf(one)}.action`)}
        </Button>
      ))}
      {action && (
        <ConfirmDialog
          open
          onClose={close}
          title={t(`${wordsOf(action)}.action`)}
          description={t(hasAmount ? `${wordsOf(action)}.hint` : "dismissWithoutAmount", {
            amount: moneyText(amountAtStake(action, row)),
            reference: row.reference || (row.providerRefundId ?? ""),
            request: (row.outcome === "only_provider" && row.refund?.status) || "none",
          })}
          confirmLabel={t(`${wordsOf(action)}.action`)}
          onConfirm={(field) =>
            resolve.run({
              fileId: file.id,
              position: row.position,
              action,
              note: field("note"),
              attachmentIds: attachmentIdsOf(field),
            })
          }
          pending={resolve.pending}
          error={resolve.problem && resolve.error && describe(resolve.problem)}
        >
          {action === "record_outside" && <p className="text-muted">{t("overpaidHint")}</p>}
          {action === "dismiss" && row.paymentId && row.unrecorded > 0 && (
            <p className="text-muted">{t("dismissHolds")}</p>
          )}
          {caution && <Alert tone="warning">{caution}</Alert>}
          <Field label={t("note")} hint={t("noteHint")} error={resolve.fieldError("note")}>
            <Textarea name="note" data-autofocus defaultValue={action === "dismiss" ? "" : evidence} />
          </Field>
          <AttachmentField />
        </ConfirmDialog>
      )}
    </div>
  );
}

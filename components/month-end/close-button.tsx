"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useMode } from "@/components/dashboard/mode";
import { useAction } from "@/components/dashboard/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { closeMonthAction, reopenMonthAction } from "@/lib/entry/dashboard/actions/month-end";
import { formatMonth } from "@/lib/features/i18n/format-date";
import type { MonthFigures } from "./month-params";

/** Closes an open month, and reopens a closed one. */
export function CloseButton({
  data: { month, currency, closed, isOver },
}: {
  data: MonthFigures;
}): ReactNode {
  const t = useTranslations("monthEnd");
  const names = { month: formatMonth(month, useLocale()), currency };
  const book = { month, currency, sandbox: useMode() === "test" };
  const [asked, setAsked] = useState<"close" | "reopen" | null>(null);
  const dismiss = (): void => setAsked(null);
  const close = useAction(closeMonthAction, { success: t("close.done"), onSuccess: dismiss });
  const reopen = useAction(reopenMonthAction, {
    success: t("reopen.done"),
    onSuccess: dismiss,
    fields: ["comment"],
  });
  const offered = closed ? "reopen" : "close";
  const action = asked === "reopen" ? reopen : close;

  function ask(): void {
    close.reset();
    reopen.reset();
    setAsked(offered);
  }

  return (
    <>
      <Button
        variant={closed ? "secondary" : "primary"}
        disabledReason={isOver || closed ? null : t("close.notOver")}
        reasonAs="tooltip"
        onClick={ask}
      >
        {t(`${offered}.button`)}
      </Button>
      {asked && (
        <ConfirmDialog
          open
          onClose={dismiss}
          title={t(`${asked}.title`, names)}
          description={t(`${asked}.hint`)}
          confirmLabel={t(`${asked}.button`)}
          pending={action.pending}
          error={action.error}
          onConfirm={(field) =>
            asked === "close" ? close.run(book) : reopen.run({ ...book, comment: field("comment") })
          }
        >
          {asked === "reopen" && (
            <Field label={t("reopen.reason")} error={reopen.fieldError("comment")}>
              <Input name="comment" maxLength={500} />
            </Field>
          )}
        </ConfirmDialog>
      )}
    </>
  );
}

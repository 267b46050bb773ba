"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { markAsTestAction } from "@/lib/entry/dashboard/actions/accounts";
import type { Account } from "./connection-fields";

/** For a live account that a sandbox partner has used. */
export function MixedAccount({ account: { id, name, mixed } }: { account: Account }): ReactNode {
  const t = useTranslations("accounts.mixed");
  const [asking, setAsking] = useState(false);
  const onClose = (): void => setAsking(false);
  const mark = useAction(markAsTestAction, {
    success: ({ marked }) => t(marked ? "marked" : "proposed"),
    onSuccess: onClose,
  });
  if (!mixed) return null;
  return (
    <Alert tone="warning" title={t("title")} className="mb-4">
      <p>{t(mixed)}</p>
      {(mixed === "propose" || mixed === "confirm") && (
        <Button
          size="sm"
          className="mt-2"
          onClick={() => {
            mark.reset();
            setAsking(true);
          }}
        >
          {t("button")}
        </Button>
      )}
      {asking && (
        <ConfirmDialog
          open
          onClose={onClose}
          pending={mark.pending}
          error={mark.error}
          confirmLabel={t("button")}
          title={t("question", { name })}
          description={t("effect")}
          onConfirm={() => mark.run({ accountId: id })}
        />
      )}
    </Alert>
  );
}

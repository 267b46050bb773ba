"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { parseAsBoolean, useQueryState } from "nuqs";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { linkTo } from "@/components/ui/link-to";
import { undoConnectionAction } from "@/lib/entry/dashboard/actions/first-run";
import type { FirstRun } from "@/lib/features/first-run/read-first-run";
import { ConnectForm } from "./connect-form";
import { Step } from "./step";

export function useGoingLive(): [boolean, (going: boolean) => void] {
  const [going, setGoing] = useQueryState("goLive", parseAsBoolean.withDefault(false));
  return [going, (next) => void setGoing(next)];
}

function UndoButton({ account }: { account: { id: string; name: string } }): ReactNode {
  const t = useTranslations("firstRun.provider");
  const [open, setOpen] = useState(false);
  const queryClient = useQueryClient();
  const undo = useAction(undoConnectionAction, {
    // The account's own queries would find nothing.
    refetch: false,
    onSuccess() {
      setOpen(false);
      void queryClient.invalidateQueries({ queryKey: ["overview.firstRun"] });
    },
  });
  return (
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        {t("undo")}
      </Button>
      <ConfirmDialog
        open={open}
        onClose={() => setOpen(false)}
        title={t("undoTitle", { name: account.name })}
        description={t("undoText")}
        confirmLabel={t("undoConfirm")}
        onConfirm={() => undo.run({ accountId: account.id })}
        pending={undo.pending}
        error={undo.error}
      />
    </>
  );
}

export function ProviderStep({ run: { businessName, account, canGoLive } }: { run: FirstRun }): ReactNode {
  const t = useTranslations("firstRun.provider");
  const common = useTranslations("common");
  const [goingLive, setGoingLive] = useGoingLive();
  const step = { number: 2, title: t("title") };
  if (businessName === null) return <Step {...step} state="later" />;
  if (!account || (canGoLive && goingLive)) {
    const cancel = (
      <Button size="sm" onClick={() => setGoingLive(false)}>
        {common("cancel")}
      </Button>
    );
    return (
      <Step {...step} state="current" summary={t(account ? "liveHint" : "hint")} actions={account && cancel}>
        <ConnectForm />
      </Step>
    );
  }
  const summary = t.rich(account.test ? "test" : account.connector === "manual" ? "manual" : "live", {
    name: account.name,
    account: linkTo(`/settings/accounts/${account.id}`),
  });
  const actions = (account.canUndo || canGoLive) && (
    <>
      {account.canUndo && <UndoButton account={account} />}
      {canGoLive && (
        <Button size="sm" onClick={() => setGoingLive(true)}>
          {t("goLive")}
        </Button>
      )}
    </>
  );
  return <Step {...step} state="done" summary={summary} actions={actions} />;
}

"use client";

import { Pause, Play } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { setAccountPausedAction } from "@/lib/entry/dashboard/actions/accounts";
import type { Account } from "./connection-fields";

export function PauseButton({ account }: { account: Account }): ReactNode {
  const t = useTranslations("accounts");
  const offered = account.pausedAt ? "resume" : "pause";
  // The question stays what it was, even if another admin acts meanwhile.
  const [asking, setAsking] = useState<typeof offered | null>(null);
  const onClose = (): void => setAsking(null);
  const change = useAction(setAccountPausedAction, {
    success: (_, { paused }) => t(paused ? "pause.done" : "resume.done"),
    onSuccess: onClose,
  });
  return (
    <>
      <Button
        variant={account.pausedAt ? "primary" : "secondary"}
        onClick={() => {
          change.reset();
          setAsking(offered);
        }}
      >
        {account.pausedAt ? <Play aria-hidden /> : <Pause aria-hidden />}
        {t(`${offered}.button`)}
      </Button>
      {asking && (
        <ConfirmDialog
          open
          onClose={onClose}
          pending={change.pending}
          error={change.error}
          confirmLabel={t(`${asking}.button`)}
          title={t(`${asking}.title`, { name: account.name })}
          description={t(`${asking}.text`, { count: account.waiting })}
          onConfirm={() => change.run({ accountId: account.id, paused: asking === "pause" })}
        />
      )}
    </>
  );
}

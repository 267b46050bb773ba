"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { CodeField } from "@/components/sign-in/code-field";
import { RecoveryCodes, TwoStepSetUp } from "@/components/sign-in/two-step-set-up";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Dialog } from "@/components/ui/dialog";
import { disableTwoStepAction, renewRecoveryCodesAction } from "@/lib/entry/dashboard/actions/account";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

function RenewDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations("auth.twoStep");
  const [codes, setCodes] = useState<string[] | null>(null);
  const renew = useAction(renewRecoveryCodesAction, { fields: ["code"], onSuccess: setCodes });
  if (codes) {
    return (
      <Dialog open size="sm" onClose={onClose} title={t("renew")}>
        <RecoveryCodes codes={codes} onDone={onClose} />
      </Dialog>
    );
  }
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("renew")}
      description={t("renewText")}
      confirmLabel={t("renewConfirm")}
      onConfirm={(field) => renew.run({ code: field("code") })}
      pending={renew.pending}
      error={renew.error}
    >
      <CodeField orRecovery error={renew.fieldError("code")} />
    </ConfirmDialog>
  );
}

function TurnOffDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations("auth.twoStep");
  const disable = useAction(disableTwoStepAction, {
    fields: ["code"],
    success: t("turnedOff"),
    onSuccess: onClose,
  });
  return (
    <ConfirmDialog
      open
      danger
      onClose={onClose}
      title={t("turnOffTitle")}
      confirmLabel={t("turnOff")}
      onConfirm={(field) => disable.run({ code: field("code") })}
      pending={disable.pending}
      error={disable.error}
    >
      <CodeField orRecovery error={disable.fieldError("code")} />
    </ConfirmDialog>
  );
}

export function TwoStepCard({ me }: { me: QueryData<"users.me"> }): ReactNode {
  const t = useTranslations("auth.twoStep");
  const [dialog, setDialog] = useState<"setUp" | "renew" | "turnOff" | null>(null);
  const close = (): void => setDialog(null);
  return (
    <Card
      title={t("title")}
      description={me.twoStep ? t("codesLeft", { count: me.recoveryCodesLeft }) : t("why")}
      actions={<Badge tone={me.twoStep ? "success" : "neutral"}>{t(me.twoStep ? "on" : "off")}</Badge>}
    >
      {me.twoStep ? (
        <div className="flex flex-wrap gap-2">
          <Button onClick={() => setDialog("renew")}>{t("renew")}</Button>
          <Button
            disabledReason={me.twoStepRequired ? t("required") : null}
            onClick={() => setDialog("turnOff")}
          >
            {t("turnOff")}
          </Button>
        </div>
      ) : (
        <Button variant="primary" onClick={() => setDialog("setUp")}>
          {t("setUp")}
        </Button>
      )}
      <Dialog open={dialog === "setUp"} size="sm" onClose={close} title={t("setUp")}>
        <TwoStepSetUp askPassword={me.hasPassword} onDone={close} />
      </Dialog>
      {dialog === "renew" && <RenewDialog onClose={close} />}
      {dialog === "turnOff" && <TurnOffDialog onClose={close} />}
    </Card>
  );
}

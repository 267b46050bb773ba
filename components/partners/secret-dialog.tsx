"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { CopyField, ShownOnce } from "@/components/ui/shown-once";
import type { IssuedCredential } from "@/lib/partners/issue-credential";

interface SecretDialogProps {
  title: string;
  description: string;
  onClose: () => void;
  children: ReactNode;
}

/** It holds a form so that a stray click outside cannot close it on a secret that is never shown again. */
export function SecretDialog({ children, ...props }: SecretDialogProps): ReactNode {
  const t = useTranslations("common");
  return (
    <Dialog open {...props}>
      <Form onSubmit={props.onClose}>
        {children}
        <DialogActions>
          <Button type="submit" variant="primary">
            {t("done")}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

export function CredentialDialog({
  credential,
  onClose,
}: {
  credential: IssuedCredential;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations("partners.credentials");
  return (
    <SecretDialog title={t("issuedTitle")} description={t("issuedHint")} onClose={onClose}>
      <CopyField label={t("apiKey")} value={credential.apiKey} />
      <ShownOnce label={t("secret")} value={credential.secret} />
    </SecretDialog>
  );
}

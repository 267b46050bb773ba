"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SecretDialog } from "@/components/ui/secret-dialog";
import { CopyField, ShownOnce } from "@/components/ui/shown-once";
import type { IssuedCredential } from "@/lib/features/partners/issue-credential";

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

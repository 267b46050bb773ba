"use client";

import { useTranslations } from "next-intl";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useCan, useStatus } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";

const RESTORE_PAGE = "/attention/restore";

export function RestoreBanner(): ReactNode {
  const t = useTranslations("attention.restore.banner");
  const offersCheck = useCan("account.manage");
  const isThere = usePathname() === RESTORE_PAGE;
  if (!useStatus().data?.restoredAt) return null;
  const action = (
    <ButtonLink href={RESTORE_PAGE} size="sm">
      {t("check")}
    </ButtonLink>
  );
  return (
    <Alert
      tone="warning"
      title={t("title")}
      action={offersCheck && !isThere && action}
      className="mb-4 print:hidden"
    >
      {t("text")}
    </Alert>
  );
}

"use client";

import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useStatus } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";

const MAIL_PAGE = "/settings/mail";

export function StuckMailBanner(): ReactNode {
  const t = useTranslations("mail.stuck");
  const isThere = usePathname() === MAIL_PAGE;
  if (!useStatus().data?.isMailStuck || isThere) return null;
  const action = (
    <ButtonLink href={`${MAIL_PAGE}?status=pending`} size="sm">
      {t("look")}
    </ButtonLink>
  );
  return (
    <Alert tone="warning" title={t("title")} action={action} className="mb-4 print:hidden">
      {t("text")}
    </Alert>
  );
}

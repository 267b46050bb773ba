"use client";

import { useTranslations } from "next-intl";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useStatus } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";

/** Tells admins, one partner at a time, of sandbox partners that can still record on a live account. */
export function MixedBanner(): ReactNode {
  const t = useTranslations("partners.mixed");
  const path = usePathname();
  const partner = useStatus().data?.mixedPartner;
  // These pages say more themselves.
  if (!partner || /^\/settings\/(partners|accounts)\/./.test(path)) return null;
  const action = (
    <ButtonLink href={`/settings/partners/${partner.id}`} size="sm">
      {t("review")}
    </ButtonLink>
  );
  return (
    <Alert tone="warning" action={action} className="mb-4 print:hidden">
      {t("banner", { name: partner.name })}
    </Alert>
  );
}

"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function PageUnavailable({ why }: { why: "notFound" | "forbidden" }): ReactNode {
  const t = useTranslations("errors.page");
  return (
    <EmptyState
      kind={why === "forbidden" ? "locked" : "no-matches"}
      titleAs="h1"
      title={t(why)}
      action={<ButtonLink href="/">{t("home")}</ButtonLink>}
    >
      {t(`${why}Hint`)}
    </EmptyState>
  );
}

export function PageFailed({ error }: { error: { digest?: string } }): ReactNode {
  const t = useTranslations();
  return (
    <EmptyState
      kind="error"
      titleAs="h1"
      title={t("errors.page.failed")}
      action={<Button onClick={() => window.location.reload()}>{t("common.retry")}</Button>}
    >
      <p>{t("errors.page.failedHint")}</p>
      {error.digest && <p className="mt-2 text-xs">{t("errors.page.reference", { digest: error.digest })}</p>}
    </EmptyState>
  );
}

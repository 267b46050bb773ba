"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "./button";
import { EmptyState } from "./empty-state";

export function ErrorState({ onRetry, children }: { onRetry: () => void; children: ReactNode }): ReactNode {
  const t = useTranslations("common");
  return (
    <EmptyState
      kind="error"
      title={t("couldNotLoad")}
      action={<Button onClick={onRetry}>{t("retry")}</Button>}
    >
      {children}
    </EmptyState>
  );
}

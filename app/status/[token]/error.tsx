"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";

export default function Failed(): ReactNode {
  const t = useTranslations("customers.unavailable");
  return (
    <main className="pt-[15dvh]">
      <EmptyState kind="error" titleAs="h1" title={t("title")}>
        {t("hint")}
      </EmptyState>
    </main>
  );
}

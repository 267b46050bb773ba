import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";

export default function NotFound(): ReactNode {
  const t = useTranslations("customers.page");
  return (
    <main className="pt-[15dvh]">
      <EmptyState kind="no-matches" titleAs="h1" title={t("notFound")}>
        {t("notFoundHint")}
      </EmptyState>
    </main>
  );
}

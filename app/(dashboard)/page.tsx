import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { pageTitle } from "@/lib/dashboard/page-title";
import { requirePage } from "@/lib/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.overview");

export default async function OverviewPage(): Promise<ReactNode> {
  await requirePage("read");
  const t = await getTranslations("common.nav");
  return <PageHeader title={t("overview")} />;
}

import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { FileHistory } from "@/components/files/file-history";
import { UploadCard } from "@/components/files/upload-card";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.files");

export default async function Page(): Promise<ReactNode> {
  await requirePage("file.process");
  const t = await getTranslations();
  return (
    <Prefetch
      queries={[
        ["files.uploadOptions", {}],
        ["files.list", { cursor: null }],
      ]}
    >
      <PageHeader
        title={t("common.nav.files")}
        description={t("files.description")}
        actions={<ButtonLink href="/files/daily">{t("files.daily.title")}</ButtonLink>}
      />
      <div className="grid gap-5">
        <UploadCard />
        <FileHistory />
      </div>
    </Prefetch>
  );
}

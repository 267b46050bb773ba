import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { FilePage } from "@/components/files/file-page";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";

export const generateMetadata = pageTitle("common.nav.files");

export default async function Page({ params }: { params: Promise<{ fileId: string }> }): Promise<ReactNode> {
  await requirePage("file.process");
  const { fileId } = await params;
  await loadQuery("files.one", { fileId });
  return (
    <Prefetch
      queries={[
        ["files.one", { fileId }],
        ["files.verdict", { fileId }],
      ]}
    >
      <FilePage fileId={fileId} />
    </Prefetch>
  );
}

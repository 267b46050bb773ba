import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { DailyReconciliation } from "@/components/reconciliation/daily-reconciliation";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("files.daily.title");

export default async function Page(): Promise<ReactNode> {
  await requirePage("file.process");
  return (
    <Prefetch queries={[["files.days", { cursor: null }]]}>
      <DailyReconciliation />
    </Prefetch>
  );
}

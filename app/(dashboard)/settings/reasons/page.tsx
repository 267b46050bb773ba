import type { ReactNode } from "react";
import { Reasons } from "@/components/business/reasons";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.reasons");

export default async function ReasonsPage(): Promise<ReactNode> {
  await requirePage("settings.manage");
  return (
    <Prefetch queries={[["reasons.list", {}]]}>
      <Reasons />
    </Prefetch>
  );
}

import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { PersonalData } from "@/components/personal-data/personal-data";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.personalData");

export default async function PersonalDataPage(): Promise<ReactNode> {
  await requirePage("settings.manage");
  return (
    <Prefetch queries={[["settings.retention", {}]]}>
      <PersonalData />
    </Prefetch>
  );
}

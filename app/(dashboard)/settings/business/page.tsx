import type { ReactNode } from "react";
import { BusinessSettings } from "@/components/business/business-settings";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.business");

export default async function BusinessPage(): Promise<ReactNode> {
  await requirePage("settings.manage");
  return (
    <Prefetch
      queries={[
        ["settings.business", {}],
        ["customers.settings", {}],
      ]}
    >
      <BusinessSettings />
    </Prefetch>
  );
}

import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { partnerListParams } from "@/components/partners/partner-params";
import { PartnerList } from "@/components/partners/partner-list";
import { pageTitle } from "@/lib/dashboard/page-title";
import { requirePage } from "@/lib/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.partners");

export default async function PartnersPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage("partner.manage");
  const params = await createLoader(partnerListParams)(searchParams);
  return (
    <Prefetch
      queries={[
        ["partners.accountChoices", {}],
        ["partners.list", params],
      ]}
    >
      <PartnerList />
    </Prefetch>
  );
}
